using System.CommandLine;
using System.Text.Json.Nodes;
using RuleDpll.Cli.Terminal;
using RuleDpll.Problems;
using RuleDpll.Text;
using static RuleDpll.Solving.OptionRules;

namespace RuleDpll.Cli.Commands;

internal sealed class ColourCommand : ProblemCommand
{
    private const string ByConflictSets = "conflict-sets";

    private readonly Argument<string?> path = Operand("GRAPH", "A DIMACS .col file or an edge list");
    private readonly Option<string> colours = new("--colours", "--colors")
    {
        HelpName = "K",
        Description = "Decide whether K colours are enough, in place of finding the least number",
    };
    private readonly Option<bool> noSymmetry = Flags.Switch("--no-symmetry", "Do not fix the colours of a clique");
    private readonly Option<bool> all = Flags.Switch("--all", "List every colouring");
    private readonly Option<bool> explain = Flags.Switch("--explain", $"Tell each step and jump of --algorithm {ByConflictSets}");
    private readonly Option<bool> stats = Flags.Switch("--stats", "Count decisions, conflicts and backjumps");
    private readonly Option<bool> lenient = Flags.Switch("--lenient", "Drop loops, and read DIMACS that has fewer edges than it declares");

    public ColourCommand(Session session)
        : base("colour", "Colour a graph so that no edge has one colour at both ends.", session, ProblemFormat.Dot, ProblemFormat.Svg)
    {
        Aliases.Add("color");
        Arguments.Add(path);
        AlgorithmOption.Description += $"; or {ByConflictSets}, which searches the graph itself";
        AlgorithmOption.Offering(() => [ByConflictSets]);
        Add([colours, noSymmetry, all, explain, stats, lenient]);
    }

    public override string Examples =>
        """
              ruledpll colour map.csv -o map.svg
              ruledpll colour queen6_6.col --colours 6 --stats --no-symmetry
              ruledpll colour graph.col --colours 2 --algorithm conflict-sets --explain
            """;

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [parsed.GetValue(path)];

    protected override Formula Encode(ParseResult parsed, CancellationToken cancellation)
    {
        (ColouringOptions options, Graph graph) = (OptionsOf(parsed), GraphOf(parsed, cancellation));
        Refuse(options.ConflictSets, "--cnf", $"{ByConflictSets} works with no encoding");
        int count = options.Colours ?? graph.Colour(options, cancellation).Needed;
        cancellation.ThrowIfCancellationRequested();
        return graph.Encode(count, breakSymmetry: !options.NoSymmetry && !parsed.GetValue(all));
    }

    protected override void Answer(ParseResult parsed, ProblemFormat format, Job job)
    {
        (ColouringOptions options, bool tells, bool counts) = (OptionsOf(parsed), parsed.GetValue(explain), parsed.GetValue(stats));
        Refuse(
            tells && !options.ConflictSets,
            "--explain",
            $"it tells the search of --algorithm {ByConflictSets}; to follow another, give --cnf to derive"
        );
        Refuse(counts && parsed.GetValue(all), "--stats", "it counts the search for one colouring, not --all");
        foreach (Option<bool> wordy in new[] { all, explain, stats })
        {
            Refuse(
                parsed.GetValue(wordy) && format is (ProblemFormat.Dot or ProblemFormat.Svg),
                wordy.Name,
                "it needs --format text or json"
            );
        }

        (Graph graph, List<string> story) = (GraphOf(parsed, job.Cancellation), []);
        Refuse(
            format == ProblemFormat.Svg && graph.Count > GraphPicture.MostVertices,
            "--format",
            $"SVG is for up to {GraphPicture.MostVertices} vertices; give dot to Graphviz"
        );
        Action<string>? tell =
            !tells ? null
            : format == ProblemFormat.Json ? story.Add
            : line => job.Output.Write(line + "\n");
        var solver = new ColourSolver(graph, options, tell, job.Cancellation);
        (JsonObject json, bool complete) = parsed.GetValue(all)
            ? List(graph, solver, format, job)
            : Show(solver.Solve(), options.Colours, counts, format, job);
        if (tells)
            json["explanation"] = story.ToJson();
        if (format == ProblemFormat.Json)
            job.Output.WriteJson(Name, complete, json);
    }

    private static (JsonObject, bool) Show(ColouringResult result, int? limit, bool counts, ProblemFormat format, Job job)
    {
        JsonObject json = ColourWriter.ToJson(result);
        (long decisions, long conflicts, long backjumps) = result.Effort;
        if (counts)
            (json["decisions"], json["conflicts"], json["backjumps"]) = (decisions, conflicts, backjumps);
        if (format == ProblemFormat.Svg)
            GraphPicture.Write(result, limit, job.Output);
        else if (format == ProblemFormat.Dot)
            ColourWriter.WriteDot(result, limit, job.Output);
        else if (format == ProblemFormat.Text)
            ColourWriter.WriteText(result, limit, job.Output);
        if (counts && format == ProblemFormat.Text)
            job.Output.Write($"decisions {decisions}, conflicts {conflicts}, backjumps {backjumps}\n");
        return (json, limit is not null || result.IsLeast);
    }

    private (JsonObject, bool) List(Graph graph, ColourSolver solver, ProblemFormat format, Job job)
    {
        (JsonArray listed, long count) = ([], 0);
        bool complete = ListAll(solver.All(), job, colouring =>
        {
            count++;
            if (format == ProblemFormat.Json)
                listed.Add((JsonNode)ColourWriter.ToJson(graph, colouring));
            else
                job.Output.Write(ColourWriter.Line(graph, colouring) + "\n");
        });
        if (format == ProblemFormat.Text)
            job.Output.Write($"{(complete ? "" : "at least ")}{Characters.Counted(count, "colouring")}\n");
        return (new() { ["count"] = count, ["colourings"] = listed }, complete);
    }

    private Graph GraphOf(ParseResult parsed, CancellationToken cancellation) =>
        Read(parsed, path, text => GraphReader.Read(text, parsed.GetValue(lenient)), cancellation);

    private ColouringOptions OptionsOf(ParseResult parsed)
    {
        string? name = parsed.GetValue(AlgorithmOption);
        bool direct = name is null ? parsed.GetValue(explain) : name.IsOneOf(ByConflictSets);
        Refuse(
            !direct && name is not null && Keywords.Find<Algorithm>(name) is null,
            "--algorithm",
            $"{Characters.Quote(name)} is not one of {Keywords.List<Algorithm>()}, {ByConflictSets}"
        );
        Refuse(parsed.Integer(colours) < 0, "--colours", "a number of colours cannot be negative");
        return new()
        {
            Colours = parsed.Integer(colours),
            Algorithm = direct ? Algorithm.Auto : AlgorithmOf(parsed),
            ConflictSets = direct,
            NoSymmetry = parsed.GetValue(noSymmetry),
        };
    }
}
