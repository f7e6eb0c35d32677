using System.Collections.Concurrent;

namespace RuleDpll.Refereeing;

/// <summary>A formula to try, and a way to its certified answer if that need not be found anew.</summary>
internal sealed record Case(string Name, Formula Formula, Func<CancellationToken, Answer>? Known = null);

/// <summary>
/// The cases of a campaign by number: the user's files, the edge cases, and then generated ones. Each depends on the seed and its number
/// alone.
/// </summary>
internal sealed class Cases(RefereeOptions options)
{
    private static readonly (string Name, Cnf Cnf)[] Edges =
    [
        ("no clauses", new(0, [])),
        ("no clauses, but variables", new(3, [])),
        (
            "one unit",
            new(
                1,
                [
                    [1],
                ]
            )
        ),
        (
            "one negative unit",
            new(
                1,
                [
                    [-1],
                ]
            )
        ),
        (
            "opposite units",
            new(
                1,
                [
                    [1],
                    [-1],
                ]
            )
        ),
        (
            "the empty clause",
            new(
                0,
                [
                    [],
                ]
            )
        ),
        (
            "the empty clause among others",
            new(
                2,
                [
                    [1, 2],
                    [],
                    [-1],
                ]
            )
        ),
        (
            "a repeated literal",
            new(
                2,
                [
                    [1, 1],
                    [-1, 2, -1],
                ]
            )
        ),
        (
            "repeated literals that clash",
            new(
                1,
                [
                    [1, 1],
                    [-1, -1],
                ]
            )
        ),
        (
            "a repeated clause",
            new(
                2,
                [
                    [1, 2],
                    [1, 2],
                    [-1],
                    [-1],
                ]
            )
        ),
        (
            "tautologies",
            new(
                2,
                [
                    [1, -1],
                    [-2, 1, 2],
                    [-1],
                ]
            )
        ),
        (
            "unused variables",
            new(
                9,
                [
                    [2, -5],
                    [5],
                ]
            )
        ),
        (
            "a chain of implications",
            new(
                5,
                [
                    [-4, 5],
                    [-3, 4],
                    [-2, 3],
                    [-1, 2],
                    [1],
                ]
            )
        ),
        (
            "a chain that ends in a conflict",
            new(
                4,
                [
                    [-1, 2],
                    [-2, 3],
                    [-3, 4],
                    [1],
                    [-4],
                ]
            )
        ),
        (
            "all clauses over two variables",
            new(
                2,
                [
                    [1, 2],
                    [1, -2],
                    [-1, 2],
                    [-1, -2],
                ]
            )
        ),
        (
            "a long clause with one way out",
            Cnf.Of([
                [.. Enumerable.Range(1, 300)],
                .. Enumerable.Range(1, 299).Select(v => new[] { -v }),
            ])
        ),
        (
            "large numbers",
            new(
                70_000,
                [
                    [70_000, -256],
                    [256],
                    [-70_000, -65_536],
                ]
            )
        ),
    ];

    private readonly ConcurrentDictionary<int, Answer> answers = [];

    public long Count => (long)options.Formulas.Count + options.Runs;

    public Case this[long number]
    {
        get
        {
            int files = options.Formulas.Count;
            if (number < files)
                return OfFile((int)number, "", cnf => cnf);
            long run = number - files;
            if (run < Edges.Length)
                return new($"edge case: {Edges[run].Name}", Edges[run].Cnf.ToFormula());

            var dice = new Dice(options.Seed, run);
            string origin = $"run {run + 1} of seed {options.Seed}";
            if (files > 0 && dice.OneIn(10))
                return OfFile(dice.Between(0, files - 1), $", shuffled in {origin}", cnf => cnf.Scrambled(dice));
            (string family, Cnf cnf) = Generators.Next(dice, run);
            return new($"{family}, {origin}", cnf.ToFormula());
        }
    }

    // A solver is given plain DIMACS, so names go and helper variables become ordinary ones.
    private Case OfFile(int file, string how, Func<Cnf, Cnf> change)
    {
        var cnf = Cnf.Of(options.Formulas[file]);
        return new((options.Names.ElementAtOrDefault(file) ?? $"formula {file + 1}") + how, change(cnf).ToFormula(), cancellation =>
            answers.GetOrAdd(file, _ => Judge.Certified(cnf.ToFormula(), cancellation))
        );
    }
}
