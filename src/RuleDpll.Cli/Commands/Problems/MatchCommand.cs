using System.CommandLine;
using System.Text.Json.Nodes;
using RuleDpll.Cli.Terminal;
using RuleDpll.Problems;
using RuleDpll.Text;

namespace RuleDpll.Cli.Commands;

internal sealed class MatchCommand : ProblemCommand
{
    private const string None = "there is no stable matching\n";

    private readonly Argument<string?> path = Operand("LISTS", "Lines such as 'a: x (y z)' under [left] and [right], or CSV");
    private readonly Option<bool> all = Flags.Switch("--all", "List every stable matching");

    public MatchCommand(Session session)
        : base("match", "Find a largest stable matching. Lists may be incomplete, and have ties and couples.", session)
    {
        Arguments.Add(path);
        Add([all]);
    }

    public override string Examples =>
        """
              ruledpll match lists.txt
              ruledpll match lists.csv --all --format json
            """;

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [parsed.GetValue(path)];

    protected override Formula Encode(ParseResult parsed, CancellationToken cancellation) =>
        Read(parsed, path, PreferenceReader.Read, cancellation).Encode();

    protected override void Answer(ParseResult parsed, ProblemFormat format, Job job)
    {
        (Algorithm algorithm, Preferences lists) = (AlgorithmOf(parsed), Read(parsed, path, PreferenceReader.Read, job.Cancellation));
        if (parsed.GetValue(all))
            List(lists.Matchings(algorithm, job.Cancellation), format, job);
        else
            ShowLargest(MatchSolver.Growing(lists, algorithm, job.Cancellation), format, job);
    }

    private static JsonObject ToJson(Matching? matching) =>
        new()
        {
            ["matching"] = matching?.ToJson(),
            ["unmatched"] = matching is null
                ? null
                : new JsonObject { ["left"] = matching.FreeLeft.ToJson(), ["right"] = matching.FreeRight.ToJson() },
        };

    private void ShowLargest(IEnumerable<Matching> growing, ProblemFormat format, Job job)
    {
        (Matching? best, bool complete) = (null, true);
        try
        {
            foreach (Matching larger in growing)
            {
                best = larger;
                job.Status = () => Characters.Counted(larger.Count, "pair");
            }
        }
        catch (OperationCanceledException) when (best is not null)
        {
            Session.Warn("stopped early: this matching is stable, but a larger one may exist");
            complete = false;
        }

        if (format == ProblemFormat.Json)
            job.Output.WriteJson(Name, complete, ToJson(best));
        else if (best is null)
            job.Output.Write(None);
        else
            best.WriteText(job.Output);
    }

    private void List(IEnumerable<Matching> matchings, ProblemFormat format, Job job)
    {
        (JsonArray listed, Matching? largest, long count) = ([], null, 0);
        bool complete = ListAll(matchings, job, matching =>
        {
            (largest, count) = (largest?.Count >= matching.Count ? largest : matching, count + 1);
            if (format == ProblemFormat.Json)
                listed.Add((JsonNode)matching.ToJson());
            else
                job.Output.Write($"{matching}\n");
        });
        JsonObject json = ToJson(largest);
        (json["count"], json["matchings"]) = (count, listed);
        if (format == ProblemFormat.Json)
        {
            job.Output.WriteJson(Name, complete, json);
        }
        else
        {
            job.Output.Write(count == 0 ? None : $"{(complete ? "" : "at least ")}{Characters.Counted(count, "stable matching")}\n");
        }
    }
}
