using System.Globalization;
using RuleDpll.Checking;

namespace RuleDpll.Bench.Racing;

internal sealed record Result(string Solver, Entry Entry, bool Solved, double Seconds, long PeakBytes)
{
    /// <summary>PAR-2: a run that reaches the cap counts as twice the cap.</summary>
    public double Penalised => Solved ? Seconds : 2 * Race.CapSeconds;
}

/// <summary>Our binary and its peers, one at a time on the same clean copy of each file, with every answer checked.</summary>
internal static class Race
{
    public const int CapSeconds = 20;
    public const string Ours = "ruledpll";

    private const string Usage =
        "race [--groups hard,papers,uf250+uuf250,largest] [--solvers minisat,cadical,kissat] [--seeds N] [--plot FILE.svg]";

    public static int Run(string[] arguments)
    {
        if (arguments.Chunk(2).Any(pair => pair is not ["--groups" or "--solvers" or "--seeds" or "--plot", _]))
        {
            Console.Error.WriteLine($"usage: {Usage}");
            return 2;
        }
        string? Option(string name) => arguments.Chunk(2).LastOrDefault(pair => pair[0] == name)?[1];
        IReadOnlyList<string> groups = Option("--groups")?.Split(',') ?? Entry.AllGroups;
        string[] solvers =
        [
            Ours,
            .. Option("--solvers")?.Split(',') ?? ((string[])["minisat", "cadical", "kissat"]).Where(Programs.IsOnPath),
        ];
        int[] seeds = Option("--seeds") is { } count ? [.. Enumerable.Range(1, int.Parse(count, CultureInfo.InvariantCulture))] : [0];

        Entry[] entries = [.. Entry.Read().Where(entry => entry.Groups.Intersect(groups).Any())];
        Result[] results = [.. entries.SelectMany(entry => seeds.SelectMany(seed => Heat(entry, seed, solvers)))];
        Standings.Print(results, solvers, [.. Entry.AllGroups.Where(group => groups.Contains(group.Split(',')[0]))]);
        if (Option("--plot") is { } path)
            File.WriteAllText(path, Cactus.Draw([.. results.Where(result => result.Entry.Groups.Contains(Entry.Hard))], solvers));
        return 0;
    }

    /// <summary>Two threads against one on the unsatisfiable random files, by the better of three runs each.</summary>
    public static void PrintThreads()
    {
        (double one, double two) = (0, 0);
        foreach (Entry entry in Entry.Read().Where(entry => entry is { Family: "uuf" } && entry.Groups.Contains(Entry.Uniform)))
        {
            using var file = new ScratchFile(entry.Load(0));
            double Best(string threads) =>
                Enumerable
                    .Range(0, 3)
                    .Min(_ =>
                        Programs.Ours("solve", file.Path, "--threads", threads) is { Code: 20 } run
                            ? run.Time.TotalSeconds
                            : throw Wrong(Ours, entry)
                    );
            (one, two) = (one + Best("1"), two + Best("2"));
        }
        Console.WriteLine(
            FormattableString.Invariant($"| one thread, s | two, s | ratio |\n|--:|--:|--:|\n| {one:F2} | {two:F2} | {two / one:F2} |")
        );
    }

    private static List<Result> Heat(Entry entry, int seed, string[] solvers)
    {
        Formula formula = entry.Load(seed);
        using var file = new ScratchFile(formula);
        List<Result> results = [.. solvers.Select(solver => Judge(solver, entry, formula, file.Path))];
        Console.Error.WriteLine(
            string.Join(
                '\t',
                [
                    entry.File,
                    .. results.Select(result => FormattableString.Invariant($"{result.Penalised:F2} s {result.PeakBytes / 1e6:F0} MB")),
                ]
            )
        );
        return results;
    }

    private static Result Judge(string solver, Entry entry, Formula formula, string path)
    {
        string modelPath = path + ".model";
        Finished run = solver switch
        {
            Ours => Programs.Run(Programs.Binary, ["solve", path], watchMemory: true, CapSeconds),
            "minisat" => Programs.Run(solver, ["-verb=0", path, modelPath], watchMemory: true, CapSeconds),
            _ => Programs.Run(solver, ["-q", path], watchMemory: true, CapSeconds),
        };
        string output = File.Exists(modelPath)
            ? File.ReadAllText(modelPath).Replace("SAT\n", "s SATISFIABLE\nv ", StringComparison.Ordinal)
            : run.Output;
        File.Delete(modelPath);
        bool right = run.Code switch
        {
            10 => entry.Answer == Answer.Satisfiable && Checker.CheckText(formula, output) is Verdict.Verified,
            20 => entry.Answer == Answer.Unsatisfiable,
            _ => run.Time.TotalSeconds >= CapSeconds,
        };
        return right ? new(solver, entry, run.Answered, run.Time.TotalSeconds, run.PeakBytes) : throw Wrong(solver, entry);
    }

    private static InvalidOperationException Wrong(string solver, Entry entry) => new($"{solver} failed, or is wrong, on {entry.File}.");
}
