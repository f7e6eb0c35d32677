using RuleDpll.Formats;

namespace RuleDpll.Typed;

/// <summary>Reads set notation: <c>{{p, ¬q}, {q}}</c>, the same in square brackets, or clauses with no outer braces.</summary>
internal sealed class SetParser(TypedText text, List<Token> tokens, Func<Token, Literal> literalOf, List<Diagnostic> warnings)
{
    private readonly Listing.Builder clauses = new();
    private int at;

    private Token Next => tokens[at];

    public static bool Applies(List<Token> tokens) =>
        tokens[0] is { Kind: TokenKind.EmptySet } or { Text: "{" or "[" } && !tokens.Any(token => token.IsConnective);

    public Listing Read()
    {
        if (Next.Kind == TokenKind.EmptySet)
        {
            at++;
        }
        else if (StartsClause(tokens[1]) || (tokens[1].Kind == TokenKind.Close && tokens[2].Kind == TokenKind.End))
        {
            Token open = tokens[at++];
            ReadClauses();
            Close(open, "a clause in braces");
        }
        else
        {
            ReadClauses();
            if (clauses is { Clauses: 1, Literals: > 1 })
            {
                warnings.Add(
                    text.At(tokens[0], "one pair of braces is read as one clause; a formula has two, as in {{p, q}} or {{p}, {q}}")
                );
            }
        }
        return Next.Kind == TokenKind.End ? clauses.Freeze() : throw text.Expected("the end of the formula", Next);
    }

    private static bool StartsClause(Token token) => token.Kind is TokenKind.Open or TokenKind.EmptySet or TokenKind.False;

    private void ReadClauses()
    {
        while (StartsClause(Next))
        {
            Token open = tokens[at++];
            if (open.Kind == TokenKind.Open)
            {
                for (; Next.Kind is TokenKind.Not or TokenKind.Name or TokenKind.Number; SkipComma())
                    clauses.Add(ReadLiteral());
                Close(open, "a literal");
            }
            clauses.EndClause(open.Line + 1);
            SkipComma();
        }
    }

    private Literal ReadLiteral()
    {
        bool negative = false;
        for (; Next.Kind == TokenKind.Not; at++)
            negative = !negative;

        // LaTeX puts braces round what it draws a bar over.
        Token? group = Next.Kind == TokenKind.Open ? tokens[at++] : null;
        Literal literal = Next.Kind is TokenKind.Name or TokenKind.Number
            ? literalOf(tokens[at++])
            : throw text.Expected("a variable", Next);
        if (group is { } open)
            Close(open, "nothing more");
        return negative ? !literal : literal;
    }

    private void SkipComma() => at += Next.Kind == TokenKind.Comma ? 1 : 0;

    private void Close(Token open, string otherwise)
    {
        if (Next.Kind == TokenKind.End)
            throw text.Error(open, $"this '{open.Text}' is never closed");
        if (!Next.Closes(open))
            throw text.Expected($"{otherwise} or the bracket that closes '{open.Text}'", Next);
        at++;
    }
}
