namespace RuleDpll.Typed;

/// <summary>The binary connectives come first, from the loosest binding to the tightest.</summary>
internal enum TokenKind
{
    Comma,
    Iff,
    Xor,
    Implies,
    Or,
    And,
    Not,
    Name,
    Number,
    True,
    False,
    EmptySet,
    Open,
    Close,
    Equals,
    Stop,
    End,

    /// <summary>Spacing and sizing of LaTeX: it never leaves the lexer.</summary>
    Ignored,
}

/// <summary>A token at an offset of a line, both from 0. A bracket's text is one character.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Line, int Offset)
{
    public bool IsConnective => Kind is > TokenKind.Comma and < TokenKind.Not;

    public bool Closes(Token open) => (open.Text, Text) is ("(", ")") or ("[", "]") or ("{", "}");
}
