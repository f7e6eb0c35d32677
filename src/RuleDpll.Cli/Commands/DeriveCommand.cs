using System.CommandLine;
using RuleDpll.Cli.Terminal;
using RuleDpll.Formats;
using RuleDpll.Rendering;
using RuleDpll.Text;

namespace RuleDpll.Cli.Commands;

internal sealed class DeriveCommand : FormulaCommand
{
    private readonly Option<string> calculus = Flags.Text("--calculus", "NAME", "The rules: rewrite (the default), classical, backjump, learning or conflict");
    private readonly Option<string> format = Flags.Text("--format", "text|trace", "For a person (the default), or for check; -o FILE.trace picks the latter");
    private readonly Option<string> purity = Flags.Text("--purity", "all|open", "Where the classical pure rule looks: in all clauses, or those not yet true");
    private readonly SearchOptions search = new();

    public DeriveCommand(Session session) : base("derive", "Print a derivation, step by step.", session) => Add([calculus, format, purity, .. search.All]);

    private enum Format
    {
        Text,
        Trace,
    }

    public override string Examples => """
          ruledpll derive -e '(p | ~q) & q & (~p | ~r)'
          ruledpll derive problem.cnf --calculus conflict --decide '-1 2'
          ruledpll derive problem.cnf --calculus learning -o problem.trace
        """;

    protected override int Run(ParseResult parsed, Formula formula, Job job)
    {
        Format chosen = parsed.Choice<Format>(format) ?? (job.OutputPath?.EndsWith(".trace", StringComparison.OrdinalIgnoreCase) == true ? Format.Trace : Format.Text);
        Derivation found = Solver.Derive(
            formula, parsed.Choice<Calculus>(calculus) ?? Calculus.Rewrite, search.Read(parsed, formula), parsed.Choice<Purity>(purity) ?? Purity.All);

        long steps = 0;
        job.Status = () => Characters.Counted(steps, "step");
        Derivation derivation = new(formula, found.Calculus, found.Steps.Select(Count), found.Purity);
        if (chosen == Format.Trace)
            TraceWriter.Write(derivation, job.Output);
        else
            TextRenderer.Write(derivation, job.Output, job.OutputPath is null ? Session.TextOptions : null);
        return 0;

        Step Count(Step step)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            steps++;
            return step;
        }
    }

    protected override int GiveUp(Job job)
    {
        Session.Warn($"stopped before the derivation ended{(job.OutputPath is { } path ? $"; {path} is not written" : "")}");
        job.DiscardOutput();
        return 0;
    }
}
