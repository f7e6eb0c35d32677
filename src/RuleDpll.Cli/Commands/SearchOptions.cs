using System.CommandLine;

namespace RuleDpll.Cli.Commands;

/// <summary>The options that make up a strategy. They mean the same to derive and to solve.</summary>
internal sealed class SearchOptions
{
    private readonly Option<string> order = Flags.Text(
        "--order",
        "ORDER",
        "The variable to decide next: index, frequency, dynamic, random or activity"
    );
    private readonly Option<string> phase = Flags.Text("--phase", "PHASE", "The value to try first: true, false or saved");
    private readonly Option<string> decide = Flags.Text("--decide", "'L L …'", "The first decisions, in order");
    private readonly Option<bool> noPure = Flags.Switch("--no-pure", "Leave the pure rule out");
    private readonly Option<string> uip = Flags.Text("--uip", "first|last", "Where conflict analysis stops");
    private readonly Option<string> keep = Flags.Text("--keep", "K", "Learn a clause only if it has fewer than K variables");
    private readonly Option<string> restarts = Flags.Text("--restarts", "SCHEDULE", "When to restart: none, luby or geometric");
    private readonly Option<string> interval = Flags.Text("--restart-interval", "N", "The conflicts before the first restart");
    private readonly Option<string> seed = Flags.Text("--seed", "N", "The seed of --order random");

    public Option[] All => [order, phase, decide, noPure, uip, keep, restarts, interval, seed];

    public Strategy Read(ParseResult parsed, Formula formula) =>
        new()
        {
            Order = parsed.Choice<VariableOrder>(order),
            Phase = parsed.Choice<Phase>(phase),
            Decisions = parsed.Literals(decide, formula),
            NoPure = parsed.GetValue(noPure),
            Uip = parsed.Choice<Uip>(uip),
            Keep = parsed.Integer(keep),
            Restarts = parsed.Choice<Restarts>(restarts),
            RestartInterval = parsed.Integer(interval),
            Seed = parsed.Integer(seed) ?? 0,
        };
}
