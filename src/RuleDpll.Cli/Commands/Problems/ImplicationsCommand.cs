using System.CommandLine;
using System.Text.Json.Nodes;
using RuleDpll.Cli.Terminal;
using RuleDpll.Problems;
using RuleDpll.Text;
using static RuleDpll.Solving.OptionRules;

namespace RuleDpll.Cli.Commands;

internal sealed class ImplicationsCommand : ProblemCommand
{
    private readonly Argument<string?> path = Operand("CONTEXT", "A Burmeister .cxt file, or CSV with a header of attributes");
    private readonly Option<string> constraints = new("--constraints")
    {
        HelpName = "FORMULA",
        Description = "Background knowledge about the attributes: a file, or the formula itself",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> typed = Flags.Text("-e", "TEXT", "The constraints themselves, even if a file has that name");
    private readonly Option<bool> explore = Flags.Switch("--explore", "Ask about each implication, and take counterexamples");
    private readonly Option<string> session = Flags.Text(
        "--session",
        "FILE",
        "Where --explore saves and resumes, in place of CONTEXT.session.json"
    );

    public ImplicationsCommand(Session session)
        : base("implications", "Print the canonical basis of a formal context, or explore its attributes.", session)
    {
        Arguments.Add(path);
        Add([constraints, typed, explore, this.session]);
    }

    public override string Examples =>
        """
              ruledpll implications animals.csv
              ruledpll implications animals.cxt --constraints 'bird -> not mammal'
              ruledpll implications animals.csv --explore
            """;

    protected override IEnumerable<string?> Inputs(ParseResult parsed) =>
        [parsed.GetValue(path), ConstraintFile(parsed), SessionFile(parsed)];

    protected override Formula Encode(ParseResult parsed, CancellationToken cancellation)
    {
        (FormalContext context, Constraints? known) = Read(parsed, cancellation);
        known ??= Constraints.None;
        return known.Encode(context, Inquiry.Basis(context, known, AlgorithmOf(parsed), cancellation));
    }

    protected override void Answer(ParseResult parsed, ProblemFormat format, Job job)
    {
        (FormalContext context, Constraints? known) = Read(parsed, job.Cancellation);
        (JsonArray listed, long count) = ([], 0);
        bool complete = ListAll(
            Inquiry.Basis(context, known ?? Constraints.None, AlgorithmOf(parsed), job.Cancellation),
            job,
            implication =>
            {
                count++;
                if (format == ProblemFormat.Json)
                    listed.Add((JsonNode)ImplicationWriter.ToJson(context, implication));
                else
                    job.Output.Write(ImplicationWriter.Line(context, implication));
            }
        );
        if (format == ProblemFormat.Json)
            job.Output.WriteJson(Name, complete, new() { ["implications"] = listed });
        else
            job.Output.Write($"{(complete ? "" : "at least ")}{Characters.Counted(count, "implication")}\n");
    }

    protected override void Invoke(ParseResult parsed, ProblemFormat format)
    {
        Refuse(parsed.GetValue(session) is not null && !parsed.GetValue(explore), "--session", "it belongs to --explore");
        if (parsed.GetValue(explore))
            Explore(parsed, format);
        else
            base.Invoke(parsed, format);
    }

    // The dialogue is no job: its time limit is for each question, and since every answer is saved, Ctrl-C may simply end it.
    private void Explore(ParseResult parsed, ProblemFormat format)
    {
        Refuse(WantsCnf(parsed), "--cnf", "it prints the basis of the context as it is, with no --explore");
        Refuse(Inputs(parsed).Contains("-"), "--explore", "the answers come from standard input, so nothing else can");
        (FormalContext context, Constraints? known) = Read(parsed, default);
        (string file, int given, Algorithm algorithm) = (SessionFile(parsed) ?? "", context.Rows.Count, AlgorithmOf(parsed));
        CancellationToken Limit() => TimeLimit(parsed) is { TotalDays: < 40 } time ? new CancellationTokenSource(time).Token : default;
        void Save(Exploration state)
        {
            using var job = new Job(Session, outputPath: null, [parsed.GetValue(path), ConstraintFile(parsed), OutputPath(parsed)]);
            OutputFile saved = job.Create(file);
            ExplorationFile.Write(state, given, saved.Writer);
            saved.Commit();
        }

        ExplorationDialogue? dialogue = null;
        try
        {
            bool resumes = new FileInfo(OutputFile.Resolve(file)) is { Exists: true, Length: > 0 };
            Exploration start = resumes
                ? ExplorationFile.Read(TextFile.Open(file), context, known, algorithm, Limit())
                : Exploration.Start(context, known ?? Constraints.None, [], algorithm, Limit());
            Save(start);
            Session.Error.Write($"{(resumes ? "Resuming from" : "Each answer is saved in")} {file}.\n");
            using var answers = new StreamReader(Session.Input, leaveOpen: true);
            (dialogue = new(start, answers, Session.Error, Save)).Run(Limit);
        }
        catch (OperationCanceledException)
        {
            Session.Warn("time ran out before the next question was found");
        }

        Session.Error.Write(
            dialogue?.State is { Question: null } ? "The exploration is complete.\n" : "Stopped; run the same command to go on.\n"
        );
        Session.Error.Flush();
        Work(parsed, format, job =>
        {
            Exploration state = dialogue?.State ?? throw new OperationCanceledException();
            if (format == ProblemFormat.Json)
                job.Output.WriteJson(Name, complete: state.Question is null, ImplicationWriter.ToJson(state, given));
            else
                ImplicationWriter.WriteText(state, given, job.Output);
        });
    }

    private string? SessionFile(ParseResult parsed) =>
        parsed.GetValue(explore) ? parsed.GetValue(session) ?? $"{parsed.GetValue(path)}.session.json" : null;

    // No formula ends in a full stop and a word, so that is a path even if nothing is there.
    private string? ConstraintFile(ParseResult parsed) =>
        parsed.GetValue(constraints) is { } value
        && (value == "-" || Path.Exists(value) || Path.GetExtension(value) is [_, _, ..] end && end[1..].All(char.IsLetterOrDigit))
            ? value
            : null;

    private (FormalContext Context, Constraints? Known) Read(ParseResult parsed, CancellationToken cancellation)
    {
        (string? value, string? text) = (parsed.GetValue(constraints), parsed.GetValue(typed));
        Refuse(value is not null && text is not null, "--constraints", "give a formula or -e TEXT, not both");
        Refuse(parsed.GetResult(constraints) is not null && (value ?? text) is null, "--constraints", "give a file, or the formula itself");
        FormalContext context = Read(parsed, path, ContextReader.Read, cancellation);
        TextFile? source =
            ConstraintFile(parsed) is { } file ? Open(file, cancellation)
            : (value ?? text) is { } formula ? TextFile.Of(formula, "--constraints")
            : null;
        return (context, source is null ? null : Constraints.Of(context, Accept(parsed, Constraints.Read(context, source)), source.Source));
    }
}
