using System.CommandLine;
using RuleDpll.Cli.Terminal;
using RuleDpll.Formats;
using RuleDpll.Refereeing;
using RuleDpll.Text;

namespace RuleDpll.Cli.Commands;

internal sealed class RefereeCommand : Command, IHasExamples
{
    private const int BarWidth = 30;

    private readonly Session session;
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Your own formulas, which are tried first",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> solver = Flags.Text(
        "--solver",
        "'CMD {cnf} [{proof}] [{out}]'",
        "The solver's command; with no {cnf}, it reads standard input"
    );
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "DIR",
        Description = "Where a fault's files go, in place of referee-fault",
    };
    private readonly Option<string> runs = Flags.Text("--runs", "N", "The generated cases, in place of 1000");
    private readonly Option<string> seed = Flags.Text("--seed", "N", "The seed of the generators");
    private readonly Option<string> timeout = Flags.Text("--timeout", "SECONDS", "The limit of each run, in place of 10");
    private readonly Option<string> jobs = Flags.Text("--jobs", "N", "The runs at one time");
    private readonly Option<string> shard = Flags.Text("--shard", "I/N", "Run the I-th of N shares of the campaign");
    private readonly Option<string> format = Flags.Text("--format", "text|json|junit", "The form of the summary");

    public RefereeCommand(Session session)
        : base("referee", "Test another solver. Exits 0 if no fault is found, and 1 on a fault.")
    {
        this.session = session;
        Arguments.Add(files);
        foreach (Option option in (Option[])[solver, output, runs, seed, timeout, jobs, shard, format])
            Options.Add(option);
        SetAction(Invoke);
    }

    public string Examples =>
        """
              ruledpll referee --solver 'minisat {cnf} {out}' -o fault
              ruledpll referee --solver 'cadical {cnf} {proof}' --runs 10000 --jobs 2 mine.cnf
            """;

    private int Invoke(ParseResult parsed)
    {
        session.OutlastReader();
        string command = parsed.GetValue(solver)
            ?? throw new UsageException("give the solver's command with --solver\nTry 'ruledpll referee --help'.");
        (string[] paths, string directory) = (parsed.GetValue(files) ?? [], parsed.GetValue(output) ?? "referee-fault");
        if (paths.FirstOrDefault(path => path is ['-', ..] && !File.Exists(path)) is { } unknown)
            throw new UsageException($"{Characters.Quote(unknown)} is no option of referee\nTry 'ruledpll referee --help'.");
        if (directory == "" || File.Exists(directory))
            throw new UsageException($"-o: '{directory}' is no directory");
        (int share, int shares) =
            (parsed.GetValue(shard) ?? "1/1").Split('/') is [var i, var n]
            && int.TryParse(i, out int index)
            && int.TryParse(n, out int count)
                ? (index, count)
                : throw new UsageException("--shard: write it as I/N, such as 2/8");

        // A file that is being tried again is not written over.
        string reduced = Path.Join(directory, "reduced.cnf");
        if (
            paths.Any(path =>
                path != ""
                && new[] { reduced, Path.Join(directory, "original.cnf") }.Select(OutputFile.Resolve).Contains(OutputFile.Resolve(path))
            )
        )
        {
            throw new UsageException($"-o: a fault would write over an input in {directory}; name another directory");
        }

        (var player, ReportFormat form) = (new ExternalSolver(command), parsed.Choice<ReportFormat>(format) ?? ReportFormat.Text);
        using var job = new Job(session, outputPath: null, paths) { WaitsForWork = true };
        RefereeOptions options = new()
        {
            Names = paths,
            Shard = share,
            Shards = shares,
            Progress = new Bar(job),
        };
        options = options with
        {
            Formulas = [.. paths.Select(path => session.Accept(FormulaReader.ReadFile(path)))],
            Runs = parsed.Integer(runs) ?? options.Runs,
            Seed = parsed.Integer(seed) ?? options.Seed,
            Timeout = parsed.Seconds(timeout) ?? options.Timeout,
            Jobs = parsed.Integer(jobs) ?? options.Jobs,
        };
        return job.Run(limit: null, Work, () => throw new UsageException("stopped before the campaign ended, with no fault so far"));

        int Work()
        {
            Report report = Referee.Run(player.Play, options, job.Cancellation);
            job.Output.Write(ReportWriter.Write(report, form, command, reduced));
            if (report.Fault is not { } fault)
                return 0;

            job.Output.Flush();
            Save(job, directory, "original.cnf", writer => DimacsWriter.WriteListed(fault.Original, writer));
            Save(job, directory, "reduced.cnf", writer => DimacsWriter.WriteListed(fault.Reduced, writer));
            Save(job, directory, "reason.txt", writer => writer.Write(ReportWriter.Describe(fault, reduced)));
            string[] again =
            [
                "ruledpll",
                "referee",
                "--solver",
                command,
                "--runs",
                "0",
                "--timeout",
                $"{options.Timeout.TotalSeconds}",
                reduced,
                "-o",
                Path.Join(directory, "again"),
            ];
            Save(job, directory, "repeat.sh", writer =>
                writer.Write($"{player.CommandFor(reduced, directory)}\n{CommandLine.Join(again)}\n")
            );
            return 1;
        }
    }

    private static void Save(Job job, string directory, string name, Action<TextWriter> write)
    {
        Directory.CreateDirectory(directory);
        OutputFile file = job.Create(Path.Join(directory, name));
        write(file.Writer);
        file.Commit();
    }

    private sealed class Bar(Job job) : IProgress<double>
    {
        public void Report(double value) =>
            job.Status = () => $"[{new string('#', (int)(value * BarWidth)).PadRight(BarWidth)}] {100 * value:F0}%";
    }
}
