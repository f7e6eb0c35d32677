namespace RuleDpll.Coursework.Reading;

/// <summary>A place in a row's tokens, with the readers for literals and clauses that labels and states share.</summary>
internal sealed class Cursor(List<Token> tokens, Lexicon lexicon)
{
    private const int DeepestGroup = 8;

    public int Place { get; set; }

    public Lexicon Lexicon => lexicon;

    /// <summary>The first word that was read as a literal but names no variable.</summary>
    public string? Unknown { get; set; }

    public Token Next => this[0];

    public Token this[int ahead] => Place + ahead < tokens.Count && Place + ahead >= 0 ? tokens[Place + ahead] : default;

    public Token Take() => Place < tokens.Count ? tokens[Place++] : default;

    public bool Skip(Sign sign) => Next.Sign == sign && Take().Sign != Sign.End;

    /// <summary>Skips one of some words, unless it is a variable with no literal behind it.</summary>
    public bool Skip(string words) =>
        Next.Is(words) && (Next.Literal is null || this[1].Literal is not null || this[1].Sign == Sign.Open) && Skip(Sign.Word);

    /// <summary>Goes back to a place, and gives the null that says that nothing was read.</summary>
    public T? Back<T>(int place)
        where T : class
    {
        Place = place;
        return null;
    }

    /// <summary>
    /// The place behind the bracket that closes the one that is next, and how deep they nest; or null if it is never closed.
    /// </summary>
    public (int End, int Depth)? Group()
    {
        for (int place = Place, open = 0, deepest = 0; place < tokens.Count && Next.Sign == Sign.Open && open <= DeepestGroup; place++)
        {
            open += tokens[place].Nesting;
            deepest = Math.Max(deepest, open + (tokens[place].Sign is Sign.Box or Sign.Empty or Sign.And ? 1 : 0));
            if (open == 0)
                return (place + 1, deepest);
        }
        return null;
    }

    /// <summary>Takes a token that is like a literal. An unknown one is noted, and stands for some variable.</summary>
    public Literal TakeLiteral()
    {
        Token token = Take();
        Unknown ??= token.Literal is null ? token.Text : null;
        return token.Literal ?? Literal.FromDimacs(1);
    }

    /// <summary>The entry, with the fault of any unknown variable that was read for it.</summary>
    public Entry Checked(Entry entry) =>
        Unknown is { } name && entry.Fault is null
            ? entry with
            {
                Fault = new(Mistake.UnknownVariable, new Violation.UnknownVariable(name).ToString()),
            }
            : entry;

    /// <summary>
    /// A clause in brackets, the empty clause, or literals with ∨ between them. With <paramref name="bare"/>, commas or spaces will do too.
    /// </summary>
    public Clause? TakeClause(bool bare = false)
    {
        (int start, List<Literal> literals) = (Place, []);
        if (Skip(Sign.Box) || Skip(Sign.Empty))
            return Clause.Empty;
        bool bracketed = Skip(Sign.Open);
        while (Next.IsLikeLiteral && !(Next.Is("to") && this[1].Sign == Sign.Word))
        {
            literals.Add(TakeLiteral());
            bool joins =
                this[1].IsLikeLiteral
                && (Skip(Sign.Or) || Skip(Sign.Pipe) || (bracketed && Skip(Sign.Union)) || ((bracketed || bare) && Skip(Sign.Comma)));
            if (!joins && !bracketed && !bare)
                break;
        }
        _ = (bracketed || bare) && Next.Text == "0" && Skip(Sign.Word);
        return (bracketed ? Skip(Sign.Close) : literals.Count > 0) ? Clause.Of(literals) : Back<Clause>(start);
    }

    /// <summary>A clause, or its number as in C3 or "clause 3".</summary>
    public Clause? TakeNamedClause(bool bare)
    {
        int start = Place;
        bool bracketed = Next.Sign == Sign.Open && this[1] is { Sign: Sign.Word, Literal: null } && Skip(Sign.Open);
        Skip("the");
        Skip("unit backjump conflict learnt learned");
        bool numbered = Skip("clause") && Next is { IsNumber: true, IsNegated: false } && this[1] is { Literal: null, Sign: not Sign.Or };
        if ((numbered || Next is { Literal: null, Text: ['c' or 'C', _, ..] }) && lexicon.ClauseOf(Next.Text) is { } named)
        {
            Take();
            _ = bracketed && Skip(Sign.Close);
            return named;
        }
        Place = bracketed ? start : Place;
        return TakeClause(bare) ?? Back<Clause>(start);
    }
}
