using System.Runtime.CompilerServices;
using RuleDpll.Persistent;

namespace RuleDpll.Rewriting;

/// <summary>
/// One open formula of a derivation, held as its difference from the input: for each literal, its value or how many
/// clauses still hold it, and for each long input clause, how many of its literals are left. All of it is persistent,
/// so F|l costs what l touches and shares the rest with F. Two clauses that have become equal are counted twice, which
/// no rule can tell from once.
/// </summary>
internal sealed record OpenFormula
{
    private const int Dropped = -1,
        True = -1,
        False = -2;

    // Reading the values of this many literals is cheaper than copying a path of Lengths.
    private const int Short = 3;

    private OpenFormula(Formula input)
    {
        (Input, Table) = (input, input.Table);
        Lengths = PersistentArray.Create(Table.Count, clause => Table[clause].Length);
        Holders = PersistentArray.Create(2 * Table.VariableCount, code => Table.Occurrences[code].Length);
        Units = [.. Enumerable.Range(0, Table.Count).Where(clause => Table[clause].Length == 1).Select(clause => Table[clause][0])];
        Pures = [.. Enumerable.Range(0, 2 * Table.VariableCount).Where(code => Table.Occurrences[code ^ 1].IsEmpty)];
        Variables = [.. Enumerable.Range(0, Table.VariableCount)];
        InputClausesLeft = Table.Count;
        EmptyClause = Enumerable.Range(0, Table.Count).Where(clause => Table[clause].IsEmpty).Cast<int?>().FirstOrDefault();
    }

    public Formula Input { get; }

    public ClauseTable Table { get; }

    /// <summary>The literals that were made true, newest first, each with the input clause that forced it, or -1.</summary>
    public ImmutableStack<(int Code, int Reason)> Path { get; private init; } = [];

    /// <summary>The indexes in the table of the variables that occur.</summary>
    public IndexSet Variables { get; private init; }

    /// <summary>The input clause that became empty first, or -1 if that was the unit of a split.</summary>
    public int? EmptyClause { get; private init; }

    public int InputClausesLeft { get; private init; }

    /// <summary>∅ ∈ F.</summary>
    public bool HasEmptyClause => EmptyClause is not null;

    /// <summary>F = ∅.</summary>
    public bool IsEmpty => Variables.IsEmpty && !HasEmptyClause;

    public Literal? FirstUnit => Units.IsEmpty ? null : Table.LiteralOf(Units.Min);

    public Literal? FirstPure => Pures.IsEmpty ? null : Table.LiteralOf(Pures.Min);

    public IEnumerable<Literal> UnitLiterals => Units.Select(Table.LiteralOf);

    public IEnumerable<Literal> PureLiterals => Pures.Select(Table.LiteralOf);

    public IEnumerable<Literal> Assignment => Path.Reverse().Select(entry => Table.LiteralOf(entry.Code));

    private PersistentArray Lengths { get; init; }

    private PersistentArray Holders { get; init; }

    private IndexSet Units { get; init; }

    private IndexSet Pures { get; init; }

    /// <summary>The units that splits added and that are still there.</summary>
    private ImmutableList<int> SplitUnits { get; init; } = [];

    public static OpenFormula Of(Formula input) => new(input);

    /// <summary>{l} ∈ F.</summary>
    public bool HasUnit(Literal l) => Units.Contains(Table.CodeOf(l));

    public bool Occurs(Literal l) => Table.CodeOf(l) is >= 0 and int code && Holders[code] > 0;

    public int Occurrences(int code) => Math.Max(0, Holders[code]);

    /// <summary>How many literals an input clause has left, or -1 if it was dropped.</summary>
    public int LengthOf(int clause) => Table[clause].Length > Short ? Lengths[clause] : CountLeft(Table[clause], Holders);

    /// <summary>The literals that an input clause has left, in the order written.</summary>
    public IEnumerable<Literal> Left(int clause) => Input.AsWritten(clause).Where(literal => Holders[Table.CodeOf(literal)] >= 0);

    public Clause? ShortestWith(Literal l) =>
        HasUnit(l) ? Clause.Of(l)
        : !Occurs(l) ? null
        : Table
            .Occurrences[Table.CodeOf(l)]
            .ToArray()
            .Where(clause => LengthOf(clause) != Dropped)
            .Select(clause => Clause.Of(Left(clause)))
            .Min(Clause.Order);

    /// <summary>The clauses in the order written, and their literals too. Equal clauses may repeat.</summary>
    public IEnumerable<IEnumerable<Literal>> Listed()
    {
        for (int clause = 0, left = InputClausesLeft; left > 0; clause++)
        {
            if (LengthOf(clause) == Dropped)
                continue;
            left--;
            yield return Left(clause);
        }
        foreach (int code in SplitUnits)
            yield return [Table.LiteralOf(code)];
        if (EmptyClause < 0)
            yield return [];
    }

    /// <summary>F ∪ {{l}}, for a literal whose variable occurs.</summary>
    public OpenFormula WithUnit(Literal l)
    {
        int code = Table.CodeOf(l);
        if (Units.Contains(code))
            return this;
        PersistentArray.Builder holders = Holders.ToBuilder();
        holders.Edit(code)++;
        return this with
        {
            Holders = holders.Freeze(),
            Units = Units.Add(code),
            Pures = Pures.Remove(code ^ 1),
            SplitUnits = SplitUnits.Add(code),
        };
    }

    /// <summary>F|l, for a literal whose variable is in the input and has no value yet.</summary>
    public OpenFormula Given(Literal l)
    {
        int code = Table.CodeOf(l);
        (PersistentArray.Builder lengths, PersistentArray.Builder holders) = (Lengths.ToBuilder(), Holders.ToBuilder());
        (holders.Edit(code), holders.Edit(code ^ 1)) = (True, False);
        IndexSet units = Units.Remove(code).Remove(code ^ 1),
            pures = Pures.Remove(code).Remove(code ^ 1);
        IndexSet variables = Variables.Remove(code >> 1);
        (int left, int reason, int? empty) = (InputClausesLeft, -1, EmptyClause);

        // The clauses that hold l go. A literal that loses its last clause leaves its negation pure, or both gone.
        foreach (int clause in Table.Occurrences[code])
        {
            // LengthOf is spelt out, and l passed over unread: together they save a twentieth of a step.
            ReadOnlySpan<int> codes = Table[clause];
            if ((codes.Length > Short ? Lengths[clause] : CountLeft(codes, Holders)) is not Dropped and int length)
            {
                (left, reason) = (left - 1, length == 1 ? clause : reason);
                if (codes.Length > Short)
                    lengths.Edit(clause) = Dropped;
                foreach (int other in codes)
                {
                    if (other == code || holders[other] < 0 || --holders.Edit(other) > 0)
                        continue;
                    (pures, variables) =
                        holders[other ^ 1] > 0 ? (pures.Add(other ^ 1), variables) : (pures.Remove(other), variables.Remove(other >> 1));
                }
            }
        }

        // The rest lose ¬l, and so may become units or empty.
        PersistentArray held = holders.Freeze();
        foreach (int clause in Table.Occurrences[code ^ 1])
        {
            ReadOnlySpan<int> codes = Table[clause];
            int length =
                codes.Length <= Short ? CountLeft(codes, held)
                : lengths[clause] == Dropped ? Dropped
                : --lengths.Edit(clause);
            if (length == 0)
                empty ??= clause;
            else if (length == 1)
                units = units.Add(OnlyCodeLeft(codes, held));
        }

        return this with
        {
            Lengths = lengths.Freeze(),
            Holders = held,
            Units = units,
            Pures = pures,
            Variables = variables,
            InputClausesLeft = left,
            EmptyClause = empty ?? (Units.Contains(code ^ 1) ? -1 : null),
            SplitUnits = SplitUnits.IsEmpty ? SplitUnits : SplitUnits.Remove(code).Remove(code ^ 1),
            Path = Path.Push((code, reason)),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountLeft(ReadOnlySpan<int> clause, PersistentArray holders)
    {
        int left = 0;
        foreach (int code in clause)
        {
            int held = holders[code];
            if (held == True)
                return Dropped;
            left += held == False ? 0 : 1;
        }
        return left;
    }

    private static int OnlyCodeLeft(ReadOnlySpan<int> clause, PersistentArray holders)
    {
        int place = 0;
        while (holders[clause[place]] == False)
            place++;
        return clause[place];
    }
}
