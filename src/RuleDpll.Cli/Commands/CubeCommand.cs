using System.CommandLine;
using RuleDpll.Cli.Terminal;
using RuleDpll.LookaheadSearch;
using RuleDpll.Proofs;
using RuleDpll.Proving;
using RuleDpll.Rendering.Writers;
using RuleDpll.Solving;

namespace RuleDpll.Cli.Commands;

internal sealed class CubeCommand : FormulaCommand
{
    private readonly Option<string> count = Flags.Text("--count", "N", "How many cubes to make");
    private readonly Option<string> format = Flags.Text(
        "--format",
        "text|icnf",
        "One cube a line, or the formula and its cubes for an incremental solver"
    );
    private readonly Option<string> lemmas = Flags.Text(
        "--lemmas",
        "FILE",
        "Write the DRAT that ends a refutation, to go after the lemmas of all cubes"
    );

    public CubeCommand(Session session)
        : base("cube", "Split a formula into cubes that can be solved apart, each with solve --assume.", session) =>
        Add([count, format, lemmas]);

    private enum Format
    {
        Text,
        Icnf,
    }

    public override string Examples =>
        """
              ruledpll cube problem.cnf --count 64 -o cubes.txt
              parallel -a cubes.txt ruledpll solve problem.cnf --assume {}
              ruledpll cube problem.cnf --count 64 --format icnf -o problem.icnf
            """;

    protected override int Run(ParseResult parsed, Formula formula, Job job)
    {
        int wanted = parsed.Integer(count) ?? throw new UsageException("--count: say how many cubes to make, such as --count 64");
        Format chosen = parsed.Choice<Format>(format) ?? Format.Text;
        OptionRules.CheckCubes(wanted);
        OutputFile? file = parsed.GetValue(lemmas) is { } path ? job.Create(path) : null;
        Split split = Splitter.Run(formula, [], wanted, job.Cancellation);
        if (split.Cubes.Length < wanted)
        {
            Session.Warn($"--count: the formula has too few variables for more than {Text.Characters.Counted(split.Cubes.Length, "cube")}");
        }

        if (formula.Projection?.ToHashSet() is { } shown && split.Cubes.Any(cube => cube.Any(l => !shown.Contains(l.Variable))))
            Session.Warn("the cubes split on variables that the file does not project onto, so their counts of models do not add up");

        TextWriter output = job.Output;
        if (file is not null)
        {
            var writer = new ProofWriter(file.Bytes, ProofFormat.Drat);
            split.Join(new DratSink(writer));
            writer.Add(0, [], []);
            writer.Flush();
            file.Commit();
        }
        if (chosen == Format.Icnf)
            output.WriteIncremental(formula, split.Cubes);
        else
            output.WriteCubes(split.Cubes);
        return 0;
    }

    protected override int GiveUp(Job job)
    {
        job.DiscardOutput();
        Session.Fail("stopped before the cubes were complete");
        return Application.Trouble;
    }
}
