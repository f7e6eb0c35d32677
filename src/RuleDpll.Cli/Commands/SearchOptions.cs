using System.CommandLine;

namespace RuleDpll.Cli.Commands;

/// <summary>The options that make up a strategy. They mean the same to every command.</summary>
internal sealed class SearchOptions(string seedUse = "The seed of --order random, and of the local search in solve")
{
    private readonly Option<string> order = Flags
        .Text("--order", "ORDER", "The variable to decide next: index, frequency, dynamic, random or activity")
        .Offering<VariableOrder>();
    private readonly Option<string> phase = Flags
        .Text("--phase", "PHASE", "The value to try first: true, false or saved")
        .Offering<Phase>();
    private readonly Option<string> decide = Flags.Text("--decide", "'L L …'", "The first decisions, in order");
    private readonly Option<bool> noPure = Flags.Switch("--no-pure", "Leave the pure rule out");
    private readonly Option<string> uip = Flags.Text("--uip", "first|last", "Where conflict analysis stops");
    private readonly Option<string> keep = Flags.Text("--keep", "K", "Learn a clause only if it has fewer than K variables");
    private readonly Option<string> restarts = Flags
        .Text("--restarts", "SCHEDULE", "When to restart: none, luby or geometric")
        .Offering<Restarts>();
    private readonly Option<string> interval = Flags.Text("--restart-interval", "N", "The conflicts before the first restart");
    private readonly Option<string> seed = Flags.Text("--seed", "N", seedUse);

    public Option[] All => [order, phase, decide, noPure, uip, keep, restarts, interval, seed];

    /// <summary>Those that have a meaning before there is a formula.</summary>
    public Option[] WithoutFormula => [.. All.Except([decide])];

    /// <summary>The strategy that the options give. What they leave unsaid is as in <paramref name="usual"/>.</summary>
    public Strategy Read(ParseResult parsed, Formula formula, Strategy? usual = null)
    {
        usual ??= Strategy.Default;
        return new()
        {
            Order = parsed.Choice<VariableOrder>(order) ?? usual.Order,
            Phase = parsed.Choice<Phase>(phase) ?? usual.Phase,
            Decisions = parsed.GetValue(decide) is null ? usual.Decisions : parsed.Literals(decide, formula),
            NoPure = parsed.GetValue(noPure) || usual.NoPure,
            Uip = parsed.Choice<Uip>(uip) ?? usual.Uip,
            Keep = parsed.Integer(keep) ?? usual.Keep,
            Restarts = parsed.Choice<Restarts>(restarts) ?? usual.Restarts,
            RestartInterval = parsed.Integer(interval) ?? usual.RestartInterval,
            Seed = Seed(parsed) ?? usual.Seed,
        };
    }

    public int? Seed(ParseResult parsed) => parsed.Integer(seed);
}
