using System.CommandLine;
using RuleDpll.Cli.Terminal;
using RuleDpll.Formats;
using RuleDpll.Problems;
using RuleDpll.Text;

namespace RuleDpll.Cli.Commands;

internal enum ProblemFormat
{
    Text,
    Json,
    Line,
    Dot,
    Svg,
}

/// <summary>A command that reads a problem, and within a time limit prints its answer or its encoding.</summary>
internal abstract class ProblemCommand : Command, IHasExamples
{
    private readonly ProblemFormat[] formats;
    private readonly Option<string> format;
    private readonly Option<string> output = Flags.Output();
    private readonly Option<string> timeout = Flags.Timeout();
    private readonly Option<bool> strict = Flags.Strict();
    private readonly Option<bool> cnf = Flags.Switch("--cnf", "Print the encoding as DIMACS with named variables, in place of the answer");

    protected ProblemCommand(string name, string description, Session session, params ProblemFormat[] further)
        : base(name, description)
    {
        (Session, formats) = (session, [ProblemFormat.Text, ProblemFormat.Json, .. further]);
        format = Flags
            .Text("--format", "FORMAT", $"One of {FormatList}; by default, as -o's extension says")
            .Offering(() => formats.Select(Keywords.Keyword));
        Add([AlgorithmOption, format, cnf, output, timeout, strict]);
        SetAction(parsed =>
        {
            foreach (string unknown in Inputs(parsed).OfType<string>().Where(path => path is ['-', _, ..] && !File.Exists(path)))
                throw Usage($"{Characters.Quote(unknown)} is no option of {Name}");
            if (Inputs(parsed).Count(path => path == "-") > 1)
                throw Usage("only one input can come from standard input");
            Invoke(parsed, FormatOf(parsed));
            return 0;
        });
    }

    public abstract string Examples { get; }

    protected Session Session { get; }

    protected Option<string> AlgorithmOption { get; } =
        Flags.Text("--algorithm", "NAME", "As for solve: auto (the default), rules, dpll, cdcl and others").Offering<Algorithm>();

    private string FormatList => string.Join(", ", formats.Select(each => each.Keyword()));

    protected static Argument<string?> Operand(string name, string description) =>
        new(name) { Description = $"{description}; - for standard input", Arity = ArgumentArity.ZeroOrOne };

    protected void Add(ReadOnlySpan<Option> options)
    {
        foreach (Option option in options)
            Options.Add(option);
    }

    /// <summary>The paths that are read, so that none is written.</summary>
    protected abstract IEnumerable<string?> Inputs(ParseResult parsed);

    protected abstract Formula Encode(ParseResult parsed, CancellationToken cancellation);

    protected abstract void Answer(ParseResult parsed, ProblemFormat format, Job job);

    protected virtual void Invoke(ParseResult parsed, ProblemFormat format) => Work(parsed, format, job =>
        {
            if (!WantsCnf(parsed))
                Answer(parsed, format, job);
            else if (Encode(parsed, job.Cancellation) is var formula)
                DimacsWriter.WriteListed(formula, job.Output);
        });

    protected void Work(ParseResult parsed, ProblemFormat format, Action<Job> work)
    {
        using var job = new Job(Session, OutputPath(parsed), Inputs(parsed));
        job.Run(
            TimeLimit(parsed),
            () =>
            {
                work(job);
                return 0;
            },
            () =>
            {
                Session.Warn($"stopped before the answer was found{(job.OutputPath is { } path ? $"; {path} is not written" : "")}");
                if (job.OutputPath is not null)
                    job.DiscardOutput();
                else if (format == ProblemFormat.Json)
                    job.Output.WriteJson(Name, complete: false, []);
                else if (format is ProblemFormat.Text or ProblemFormat.Line && !WantsCnf(parsed))
                    job.Output.Write("unknown\n");
                return 0;
            }
        );
    }

    /// <summary>Hands over each item as it is found. False if the search was stopped on the way.</summary>
    protected bool ListAll<T>(IEnumerable<T> items, Job job, Action<T> take)
    {
        long count = 0;
        try
        {
            foreach (T item in items)
            {
                take(item);
                // The next may be long in coming, so the first do not wait for a full buffer.
                if (++count <= 1000 && job.OutputPath is null)
                    Session.Output.Flush();
            }
            return true;
        }
        catch (OperationCanceledException) when (count > 0)
        {
            Session.Warn($"stopped after {count}; the list is not complete");
            return false;
        }
    }

    protected bool WantsCnf(ParseResult parsed) => parsed.GetValue(cnf);

    protected string? OutputPath(ParseResult parsed) => parsed.GetValue(output);

    protected TimeSpan? TimeLimit(ParseResult parsed) => parsed.Seconds(timeout);

    protected Algorithm AlgorithmOf(ParseResult parsed) => parsed.Choice<Algorithm>(AlgorithmOption) ?? Algorithm.Auto;

    protected T Read<T>(ParseResult parsed, Argument<string?> operand, Func<ProblemText, T> read, CancellationToken cancellation)
        where T : class
    {
        string path = parsed.GetValue(operand) ?? throw Usage($"give {operand.Name}: a file, or - for standard input");
        return Accept(parsed, ProblemText.Read(() => Open(path, cancellation), read));
    }

    protected TextFile Open(string path, CancellationToken cancellation) =>
        path == "-" ? TableFile.Read(Session.Input, Session.InputName, cancellation) : TableFile.Open(path, cancellation);

    protected T Accept<T>(ParseResult parsed, ReadResult<T> result)
        where T : class
    {
        foreach (Diagnostic warning in result.Warnings)
        {
            Session.Report(parsed.GetValue(strict) ? throw new InputException(warning with { Severity = Severity.Error }) : warning);
        }

        return result.GetValueOrThrow();
    }

    protected UsageException Usage(string message) => new($"{message}\nTry 'ruledpll {Name} --help'.");

    private ProblemFormat FormatOf(ParseResult parsed)
    {
        string? given = parsed.GetValue(format);
        if (WantsCnf(parsed))
            return given is null or "text" ? ProblemFormat.Text : throw new UsageException("--format: --cnf prints DIMACS");
        string word = given ?? ExtensionOf(OutputPath(parsed));
        return Keywords.Find<ProblemFormat>(word) is { } found && formats.Contains(found)
            ? found
            : throw new UsageException($"{(given is null ? "-o" : "--format")}: {Characters.Quote(word)} is not one of {FormatList}");
    }

    private static string ExtensionOf(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".gv" => "dot",
            (".json" or ".dot" or ".svg" or ".pdf" or ".png" or ".jpg" or ".html" or ".docx" or ".xlsx") and var known => known[1..],
            _ => "text",
        };
}
