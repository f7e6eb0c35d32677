using System.CommandLine;
using System.Text.Json.Nodes;
using RuleDpll.Cli.Terminal;
using RuleDpll.Problems;
using RuleDpll.Text;
using static RuleDpll.Solving.OptionRules;

namespace RuleDpll.Cli.Commands;

internal sealed class SudokuCommand : ProblemCommand
{
    private readonly Argument<string?> path = Operand("PUZZLES", "A file of lines, drawn grids or CSV");
    private readonly Option<string> typed = Flags.Text("-e", "TEXT", "The puzzle itself, in place of a file");
    private readonly Option<string> encoding = Flags
        .Text("--encoding", "NAME", "extended (the default) or minimal")
        .Offering<SudokuEncoding>();
    private readonly Option<string> only = Flags.Text("--puzzle", "N", "Take only this puzzle of the file, from 1");
    private readonly Option<bool> stats = Flags.Switch(
        "--stats",
        "Count splits and failed branches; by the five rules, unless --algorithm is given"
    );
    private readonly Option<bool> explain = Flags.Switch("--explain", "Tell the derivation of the five rules in cells and digits");

    public SudokuCommand(Session session)
        : base("sudoku", "Solve Sudoku puzzles, and say whether each solution is unique.", session, ProblemFormat.Line, ProblemFormat.Svg)
    {
        Arguments.Add(path);
        Add([typed, encoding, only, stats, explain]);
    }

    public override string Examples =>
        """
              ruledpll sudoku puzzles.txt --format line
              ruledpll sudoku -e '1.....2..3.....4' --explain
              ruledpll sudoku puzzle.csv --encoding minimal --cnf
            """;

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [parsed.GetValue(path)];

    protected override Formula Encode(ParseResult parsed, CancellationToken cancellation) =>
        Puzzles(parsed, cancellation) is [var one]
            ? one.Encode(EncodingOf(parsed))
            : throw new UsageException("--cnf: there are several puzzles; choose one with --puzzle N");

    protected override void Answer(ParseResult parsed, ProblemFormat format, Job job)
    {
        (bool counts, bool tells, SudokuEncoding clauses) = (parsed.GetValue(stats), parsed.GetValue(explain), EncodingOf(parsed));
        Algorithm algorithm = parsed.Choice<Algorithm>(AlgorithmOption) ?? (counts || tells ? Algorithm.Rules : Algorithm.Auto);
        Refuse(tells && algorithm != Algorithm.Rules, "--explain", "it tells a derivation of the five rules, which is --algorithm rules");
        Refuse(tells && format is (ProblemFormat.Line or ProblemFormat.Svg), "--explain", "it needs --format text or json");
        Refuse(counts && format == ProblemFormat.Svg, "--stats", "it needs --format text, line or json");

        IReadOnlyList<Sudoku> puzzles = Puzzles(parsed, job.Cancellation);
        (List<SudokuResult> drawn, JsonArray listed, int done) = ([], [], 0);
        job.Status = () => $"{done} of {Characters.Counted(puzzles.Count, "puzzle")}";
        bool complete = ListAll(puzzles.Select(puzzle => puzzle.Solve(algorithm, clauses, job.Cancellation)), job, result =>
        {
            IEnumerable<string>? story = tells ? SudokuStory.Tell(result.Puzzle, clauses, job.Cancellation) : null;
            string? heading = puzzles.Count > 1 ? $"puzzle {done + 1}" : null;
            if (format == ProblemFormat.Svg)
                drawn.Add(result);
            else if (format == ProblemFormat.Json)
                listed.Add((JsonNode)SudokuWriter.ToJson(result, counts, story));
            else if (format == ProblemFormat.Line)
                WriteLine(result, heading, counts, job.Output);
            else
                SudokuWriter.WriteText(result, done > 0 ? "\n" + heading : heading, counts, story, job.Output);
            done++;
        });
        if (format == ProblemFormat.Svg)
            SudokuWriter.WriteSvg(drawn, job.Output);
        else if (format == ProblemFormat.Json)
            job.Output.WriteJson(Name, complete, new() { ["puzzles"] = listed });
    }

    private void WriteLine(SudokuResult result, string? heading, bool counts, TextWriter output)
    {
        output.Write(
            $"{result.Solution?.ToString() ?? SudokuWriter.Verdict(result)}{(counts ? " # " + SudokuWriter.Effort(result) : "")}\n"
        );
        if (result.Another is not null)
            Session.Warn($"{(heading is null ? "" : heading + ": ")}{SudokuWriter.Verdict(result)}");
    }

    private SudokuEncoding EncodingOf(ParseResult parsed) => parsed.Choice<SudokuEncoding>(encoding) ?? SudokuEncoding.Extended;

    private IReadOnlyList<Sudoku> Puzzles(ParseResult parsed, CancellationToken cancellation)
    {
        IReadOnlyList<Sudoku> all = (parsed.GetValue(typed), parsed.GetValue(path)) switch
        {
            (null, { Length: 81 } line) when line.All(c => c == '.' || char.IsAsciiDigit(c)) && !File.Exists(line) => throw Usage(
                "to give the puzzle itself, put -e before it"
            ),
            (null, _) => Read(parsed, path, SudokuReader.Read, cancellation),
            (var text, null) => Accept(parsed, ProblemText.Read(() => TextFile.Of(text, "-e"), SudokuReader.Read)),
            _ => throw Usage("give a file or -e TEXT, not both"),
        };
        int? chosen = parsed.Integer(only);
        Refuse(chosen < 1 || chosen > all.Count, "--puzzle", $"the input has {Characters.Counted(all.Count, "puzzle")}");
        return chosen is { } number ? [all[number - 1]] : all;
    }
}
