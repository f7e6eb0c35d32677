using System.Diagnostics;
using static RuleDpll.Violation;

namespace RuleDpll.Checking;

/// <summary>
/// Replays the five rules without ever building a formula. The open formula is the input and the units added by
/// the splits above it, less the clauses that the trail makes true and the literals that it makes false.
/// </summary>
internal sealed class RewriteReplay : IReplay
{
    private readonly ClauseTable table;
    private readonly bool[] isTrue;
    private readonly int[] splitUnits;
    private readonly int[] trueLiterals;
    private readonly int[] literalsLeft;
    private readonly Stack<int> trail = [];
    private readonly Stack<(int Code, bool Second, int TrailLength, int EmptyClauses)> splits = [];
    private int emptyClauses;

    public RewriteReplay(ClauseTable table)
    {
        this.table = table;
        (isTrue, splitUnits) = (new bool[2 * table.VariableCount], new int[2 * table.VariableCount]);
        (trueLiterals, literalsLeft) = (new int[table.Count], new int[table.Count]);
        for (int clause = 0; clause < table.Count; clause++)
            literalsLeft[clause] = table[clause].Length;
        emptyClauses = literalsLeft.Count(0);
    }

    public Answer Answer { get; private set; }

    public Violation? Take(Step step) =>
        step switch
        {
            Step.Unit { By: not null } => new ReasonNotAllowed(),
            Step.Unit(var l, _) => Shortest(table.CodeOf(l)) is { Length: 1 } ? Assign(l) : new NoUnitClause(l, ShortestClause(l)),
            Step.Pure(var l) => Occurs(!l) && ShortestClause(!l) is { } witness ? new NotPure(l, witness)
            : Occurs(l) ? Assign(l)
            : new LiteralDoesNotOccur(l),
            Step.Split(var l) => Occurs(l) || Occurs(!l) ? Open(table.CodeOf(l), second: false) : new VariableDoesNotOccur(l.Variable),
            Step.Fail => emptyClauses > 0 ? Close() : new NoEmptyClause(),
            Step.Sat => Sat(),
            _ => throw new UnreachableException($"{step} is none of the five rules."),
        };

    private bool Occurs(Literal literal) => Shortest(table.CodeOf(literal)) is not null;

    /// <summary>The shortest clause left that holds a literal; the clause is -1 for the unit of a split.</summary>
    private (int Length, int Clause)? Shortest(int code)
    {
        if (code < 0 || isTrue[code] || isTrue[code ^ 1])
            return null;
        if (splitUnits[code] > 0)
            return (1, -1);

        (int Length, int Clause)? shortest = null;
        foreach (int clause in table.Occurrences[code])
        {
            if (trueLiterals[clause] == 0 && !(shortest?.Length <= literalsLeft[clause]))
                shortest = (literalsLeft[clause], clause);
        }
        return shortest;
    }

    private Clause? ShortestClause(Literal literal) =>
        Shortest(table.CodeOf(literal)) switch
        {
            null => null,
            (_, -1) => Clause.Of(literal),
            var (_, clause) => WhatIsLeft(clause),
        };

    private Clause WhatIsLeft(int clause) => Clause.Of(table[clause].ToArray().Where(code => !isTrue[code ^ 1]).Select(table.LiteralOf));

    private Violation? Assign(Literal literal)
    {
        int code = table.CodeOf(literal);
        isTrue[code] = true;
        trail.Push(code);
        emptyClauses += splitUnits[code ^ 1];
        foreach (int clause in table.Occurrences[code])
            trueLiterals[clause]++;
        foreach (int clause in table.Occurrences[code ^ 1])
            emptyClauses += --literalsLeft[clause] == 0 ? 1 : 0;
        return null;
    }

    private void Unassign(int code)
    {
        isTrue[code] = false;
        foreach (int clause in table.Occurrences[code])
            trueLiterals[clause]--;
        foreach (int clause in table.Occurrences[code ^ 1])
            literalsLeft[clause]++;
    }

    private Violation? Open(int code, bool second)
    {
        splits.Push((code, second, trail.Count, emptyClauses));
        splitUnits[code]++;
        return null;
    }

    /// <summary>Goes to the second formula of the nearest split that has not had it.</summary>
    private Violation? Close()
    {
        while (splits.TryPop(out (int Code, bool Second, int TrailLength, int EmptyClauses) split))
        {
            while (trail.Count > split.TrailLength)
                Unassign(trail.Pop());
            splitUnits[split.Code]--;
            emptyClauses = split.EmptyClauses;
            if (!split.Second)
                return Open(split.Code ^ 1, second: true);
        }
        Answer = Answer.Unsatisfiable;
        return null;
    }

    private ClauseRemains? Sat()
    {
        if (trueLiterals.IndexOf(0) is >= 0 and int clause)
            return new(WhatIsLeft(clause));
        foreach ((int code, _, _, _) in splits)
        {
            if (!isTrue[code])
                return new(isTrue[code ^ 1] ? Clause.Empty : Clause.Of(table.LiteralOf(code)));
        }
        Answer = Answer.Satisfiable;
        return null;
    }
}
