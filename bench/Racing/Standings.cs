using static System.FormattableString;

namespace RuleDpll.Bench.Racing;

/// <summary>The tables of a race, as Markdown.</summary>
internal static class Standings
{
    public static void Print(Result[] results, string[] solvers, string[] groups)
    {
        Result[] hard = [.. results.Where(result => result.Entry.Groups.Contains(Entry.Hard))];
        (string Name, Result[] Results)[] rows =
        [
            .. groups.Select(group => (group, results.Where(result => result.Entry.Groups.Contains(group)).ToArray())),
            .. hard.GroupBy(result => result.Entry.Family).Select(family => ($"hard, {family.Key}", family.ToArray())),
        ];
        Table(
            "solved, and PAR-2 in s",
            rows,
            solvers,
            runs => runs.Sum(run => run.Penalised),
            (runs, sum) => Invariant($"{runs.Count(run => run.Solved)}, {sum:F2}")
        );
        Table("mean peak MB", rows, solvers, runs => runs.Average(run => run.PeakBytes / 1e6), (_, mean) => Invariant($"{mean:F0}"));
    }

    private static void Table(
        string title,
        (string Name, Result[] Results)[] rows,
        string[] solvers,
        Func<Result[], double> measure,
        Func<Result[], double, string> show
    )
    {
        Row([title, "runs", .. solvers, .. solvers[1..].Select(peer => $"ours ÷ {peer}")]);
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", 2 * solvers.Length))}");
        foreach ((string name, Result[] results) in rows)
        {
            Result[][] runs = [.. solvers.Select(solver => results.Where(result => result.Solver == solver).ToArray())];
            Row([
                name,
                Invariant($"{runs[0].Length}"),
                .. runs.Select(each => show(each, measure(each))),
                .. runs[1..].Select(peer => Invariant($"{measure(runs[0]) / measure(peer):F2}")),
            ]);
        }
        Console.WriteLine();
    }

    private static void Row(string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
