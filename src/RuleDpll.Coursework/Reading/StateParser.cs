using RuleDpll.Coursework.Judging;

namespace RuleDpll.Coursework.Reading;

/// <summary>
/// Reads written states: a trail with or without ‖ F, or one or more clause sets. It learns an answer's habits as it goes.
/// </summary>
/// <param name="hasMarks">Whether the answer marks decisions anywhere.</param>
/// <param name="prefersTrails">Whether a flat list of literals is a trail, while no clause set has shown otherwise.</param>
internal sealed class StateParser(bool hasMarks, bool prefersTrails)
{
    private const int DeepestWrapping = 4;

    // Whether the answer's clause sets have brackets of their own.
    private bool? wraps;

    public bool HasSeenSets { get; set; }

    public WrittenState? Read(Cursor c)
    {
        (int start, int line) = (c.Place, c.Next.Line);
        c.Unknown = null;
        WrittenState? state = ValuesAndSet(c, new(line)) ?? (IsTrail(c) ? Trail(c, new(line) { HasMarks = hasMarks }) : Sets(c, new(line)));
        return state is null ? c.Back<WrittenState>(start) : state with { Unknown = c.Unknown };
    }

    /// <summary>A table's cell of values, all so far or only the newest, and then a cell of the clauses that they leave.</summary>
    private WrittenState? ValuesAndSet(Cursor c, WrittenState state)
    {
        (int start, bool? wrapped, List<Literal> values) = (c.Place, wraps, []);
        for (; !hasMarks && c.Next is { Literal: not null, IsValued: false }; c.Skip(Sign.Comma))
            values.Add(c.TakeLiteral());

        // Beside a trail, one clause is its reason, and the input's clauses are F.
        if (
            values.Count > 0
            && c.Skip(Sign.Cell)
            && Sets(c, state) is { Formulas: [var clauses] } set
            && c.Next.Sign is Sign.Cell or Sign.End
            && (HasSeenSets || clauses.Length > 1)
            && !clauses.ToHashSet().SetEquals(c.Lexicon.Formula.Clauses)
        )
        {
            return set with { Values = [.. values] };
        }
        (wraps, c.Unknown) = (wrapped, null);
        return c.Back<WrittenState>(start);
    }

    /// <summary>Whether a token stands in the place of a clause that has become true.</summary>
    private static bool IsTrue(Token token) => token is { Sign: Sign.Top } or { Text: "T", Literal: null, IsNegated: false };

    private static bool GoesOn(Token token) => token.Sign is Sign.Comma or Sign.And or Sign.Open || IsTrue(token);

    private static bool IsBar(Cursor c, int ahead = 0) =>
        c[ahead].Sign == Sign.Bar
        || (c[ahead].Sign == Sign.Pipe && c[ahead + 1] is { Literal: null, Sign: Sign.Word } name && IsName(name));

    /// <summary>Whether a word can stand for a formula, as F, N or φ do.</summary>
    private static bool IsName(Token token) =>
        token is { Sign: Sign.Word, IsNegated: false }
        && (token.Text is "F" || (token.Literal is null && (token.IsLikeLiteral || token.Is("phi varphi delta gamma"))));

    private bool IsTrail(Cursor c)
    {
        (bool isFlat, int literals, bool hasCommas) = (true, 0, false);
        for (
            int ahead = 0, groups = 0;
            c[ahead] is { Sign: not (Sign.End or Sign.Arrow or Sign.Cell or Sign.Stop or Sign.Colon or Sign.Equals) } token;
            ahead++
        )
        {
            if (IsBar(c, ahead) || token.IsMarked || token.IsValued)
                return true;
            if (token is { Sign: Sign.Word, IsLikeLiteral: false } && !token.Is("more"))
                break;
            (literals, hasCommas) = (literals + (token.Sign == Sign.Word ? 1 : 0), hasCommas || token.Sign == Sign.Comma);
            isFlat &=
                token.Sign is not (Sign.Or or Sign.And or Sign.Pipe or Sign.Box)
                && !IsTrue(token)
                && !(token.Sign == Sign.Open && (c[ahead + 1] is not { Sign: Sign.Word, IsLikeLiteral: false }) && ++groups > 1);
        }
        return isFlat && !HasSeenSets && (prefersTrails || (literals > 1 && !hasCommas));
    }

    private static WrittenState? Trail(Cursor c, WrittenState state)
    {
        (int start, int open, List<Assigned> trail) = (c.Place, 0, []);
        if (Count(c, "more") is { } hidden)
            state = state with { Hidden = hidden };
        while (!IsBar(c))
        {
            Token token = c.Next;
            if (
                token.IsLikeLiteral
                && !(token.Literal is null && IsName(token) && (c[1].Sign == Sign.Close || (trail.Count == 0 && token.Text is "M")))
            )
            {
                trail.Add(new(c.TakeLiteral(), token.IsMarked));
            }
            else if (token.Sign == Sign.Open && trail.Count == 0 && c[1] is not { Sign: Sign.Word, IsLikeLiteral: false })
            {
                open += c.Skip(Sign.Open) ? 1 : 0;
            }
            else if (token.Sign == Sign.Close && open > 0)
            {
                open -= c.Skip(Sign.Close) ? 1 : 0;
            }
            else if (
                token.Sign == Sign.Empty
                || (token.Sign == Sign.Comma && c[1].IsLikeLiteral)
                || (token.Is("empty nil") && trail.Count == 0)
            )
            {
                c.Take();
            }
            else
            {
                break;
            }
        }

        bool hasBar = IsBar(c);
        if (hasBar)
            state = Clauses(c, state);

        // The other members of a tuple such as (M; N; U; k; C) are not checked.
        for (; open > 0 && c.Next.Sign != Sign.End && (hasBar || c.Place > start + 1); c.Take())
        {
            open += c.Next.Nesting;
        }
        return c.Place == start || open > 0 ? null : state with { Trail = [.. trail] };
    }

    /// <summary>What stands behind ‖: F, clauses, or F with clauses added and removed; and behind a second ‖ the conflict clause.</summary>
    private static WrittenState Clauses(Cursor c, WrittenState state)
    {
        c.Take();
        bool isNamed = IsName(c.Next) && c[1].Sign != Sign.Or && c.Skip(Sign.Word);
        (List<Clause> listed, List<Clause> removed) = ([], []);
        for (bool first = !isNamed; ; first = false)
        {
            (int start, Sign joint) = (c.Place, c.Next.Sign);
            if (!first && (joint is Sign.Comma or Sign.And or Sign.Union or Sign.Minus ? !c.Skip(joint) : isNamed || joint != Sign.Open))
            {
                break;
            }
            if (Count(c, "learnt forgotten") is not null || (c.Next.Literal is null && IsName(c.Next) && c.Skip(Sign.Word)))
            {
                isNamed = true;
                continue;
            }
            bool isSet = c.Group() is { Depth: > 1 } || (c.Next.Text == "{" && HasOr(c));
            if (
                (
                    isSet ? Set(c, 0)
                    : c.TakeClause() is { } one ? [one]
                    : null
                )
                    is not { } clauses
                || (!isSet && c.Next.Is("is"))
            )
            {
                c.Place = start;
                break;
            }
            (joint == Sign.Minus ? removed : listed).AddRange(clauses);
        }

        Clause? conflict = c.Skip(Sign.Bar) && !c.Skip("no none") && !c.Skip(Sign.Top) ? c.TakeNamedClause(bare: false) : null;
        return state with { Listed = [.. listed], ListsAll = !isNamed && listed.Count > 0, Removed = [.. removed], Conflict = conflict };
    }

    private static int? Count(Cursor c, string words)
    {
        if (c.Next.Sign != Sign.Open || !c[2].Is(words) || c[3].Sign != Sign.Close || !int.TryParse(c[1].Text, out int count))
            return null;
        c.Place += 4;
        return count;
    }

    private static bool HasOr(Cursor c) =>
        c.Group() is { } group && Enumerable.Range(0, group.End - c.Place).Any(ahead => c[ahead].Sign is Sign.Or or Sign.Pipe);

    private WrittenState? Sets(Cursor c, WrittenState state)
    {
        var formulas = new List<ImmutableArray<Clause>>();
        if (
            wraps != true
            && c.Next.Sign == Sign.Open
            && c[1].Sign == Sign.Close
            && c[2].Sign is not (Sign.Comma or Sign.And or Sign.Open or Sign.Or)
        )
        {
            c.Place += 2;
            return state with
            {
                Formulas =
                [
                    [],
                ],
                IsEmptyEitherWay = true,
            };
        }

        int end = c.Place;
        while (Formula(c) is { } formula)
        {
            formulas.Add(formula);
            end = c.Place;
            if (!(c.Skip(Sign.Or) || c.Skip(Sign.Pipe) || c.Skip(Sign.Semicolon) || c.Skip(Sign.Comma) || c.Skip("or")))
                break;
        }
        c.Place = end;
        return formulas.Count == 0 ? null : state with { Formulas = [.. formulas] };
    }

    private ImmutableArray<Clause>? Formula(Cursor c)
    {
        if (c.Next.Is("sat dpll") && c[1].Sign == Sign.Open)
        {
            c.Take();
            return Set(c, 0);
        }
        if (c[1].Sign is not (Sign.Comma or Sign.And) && c.Skip(Sign.Empty))
            return [];
        if (c.Group() is { } group && (group.Depth > 1 || (c.Next.Text != "(" && (wraps == true || HasOr(c)))))
        {
            wraps ??= true;
            return Set(c, 0);
        }

        int start = c.Place;
        ImmutableArray<Clause> clauses = List(c);
        wraps ??= clauses is [_, _, ..] ? false : null;
        return c.Place == start ? null : clauses;
    }

    /// <summary>Clauses in brackets, which may stand in further brackets.</summary>
    private static ImmutableArray<Clause>? Set(Cursor c, int depth)
    {
        bool isCall = c.Next.Text == "(";
        if (depth > DeepestWrapping || !c.Skip(Sign.Open))
            return null;
        bool isWrapped =
            c.Skip("sat dpll")
            || c.Group() is { Depth: > 1 }
            || (isCall && c.Next.Text == "{" && c.Group() is { } inner && c[inner.End - c.Place].Sign == Sign.Close);
        ImmutableArray<Clause>? clauses =
            isWrapped ? Set(c, depth + 1)
            : isCall && c[1].Sign == Sign.Close && c.Skip(Sign.Empty) ? []
            : List(c);
        return c.Skip(Sign.Close) ? clauses : null;
    }

    private static ImmutableArray<Clause> List(Cursor c)
    {
        var clauses = new List<Clause>();
        for (int first = c.Place, end = first; ; )
        {
            // A lone T may be an initial, or a state's name.
            bool isTrue = IsTrue(c.Next) && (c.Next.Sign == Sign.Top || end > first || GoesOn(c[1]) || c[1].Literal is not null);
            if (isTrue)
            {
                c.Take();
            }
            else if (c.TakeClause() is { } clause)
            {
                clauses.Add(clause);
            }
            else
            {
                c.Place = end;
                return [.. clauses];
            }
            end = c.Place;
            if (!GoesOn(c.Next) && !(isTrue && c.Next.Literal is not null))
                return [.. clauses];
            _ = c.Skip(Sign.Comma) || c.Skip(Sign.And);
        }
    }
}
