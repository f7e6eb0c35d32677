using System.CommandLine;
using System.Numerics;
using RuleDpll.Cli.Terminal;
using RuleDpll.Formats;
using RuleDpll.Proofs;
using RuleDpll.Rendering.Writers;
using RuleDpll.Solving;
using RuleDpll.Text;

namespace RuleDpll.Cli.Commands;

internal sealed class SolveCommand : FormulaCommand
{
    private readonly Option<string> algorithm = Flags
        .Text("--algorithm", "NAME", "auto (the default), rules, backtrack, one-watch, dpll, backjump, cdcl or lookahead")
        .Offering<Algorithm>();
    private readonly Option<bool> stats = Flags.Switch("--stats", "Print counts of decisions, flips, propagations, conflicts and more");
    private readonly Option<string> proof = Flags.Text(
        "--proof",
        "FILE",
        "Write a certificate: a derivation (.trace), DRAT (.drat) or LRAT (.lrat)"
    );
    private readonly Option<string> proofFormat = Flags.ProofFormat("as the extension of --proof says");
    private readonly Option<string> lemmas = Flags.Text(
        "--lemmas",
        "FILE",
        "Write the DRAT that denies the assumptions, as one cube's part of a proof"
    );
    private readonly Option<bool> binary = Flags.Switch("--binary", "Write DRAT or LRAT in its binary form");
    private readonly Option<bool> rat = Flags.Switch("--rat", "Let DRAT add variables, which shortens some proofs greatly");
    private readonly Option<bool> all = Flags.Switch("--all", "Print every model, one a line");
    private readonly Option<bool> count = Flags.Switch("--count", "Print the number of models");
    private readonly Option<string> project = Flags.Text(
        "--project",
        "'V V …'",
        "List or count over these variables, whatever the file's c p show lines say"
    );
    private readonly Option<string> assume = Flags.Text(
        "--assume",
        "'L L …'",
        "Literals that must be true; if they cannot be, name those to blame"
    );
    private readonly Option<bool> minimal = Flags.Switch("--minimal", "Print a partial model from which no literal can be dropped");
    private readonly Option<bool> preprocess = Flags.Switch("--preprocess", "Eliminate variables by resolution first");
    private readonly Option<string> threads = Flags.Text("--threads", "N", "Share the search between so many threads");
    private readonly SearchOptions search = new();

    public SolveCommand(Session session)
        : base("solve", "Decide a formula. Exits 10 if it is satisfiable, 20 if not, and 0 if time ran out.", session) =>
        Add([
            algorithm,
            stats,
            proof,
            proofFormat,
            lemmas,
            binary,
            rat,
            all,
            count,
            project,
            assume,
            minimal,
            preprocess,
            threads,
            .. search.All,
        ]);

    public override string Examples =>
        """
              ruledpll solve problem.cnf --timeout 20
              ruledpll solve problem.cnf --algorithm dpll --stats --proof problem.trace
              ruledpll solve -e 'not x or (y and not z)' --all
            """;

    protected override int Run(ParseResult parsed, Formula formula, Job job)
    {
        bool many = parsed.GetValue(all) || parsed.GetValue(count);
        if (!parsed.GetValue(all))
            Session.OutlastReader();
        string? proofPath = parsed.GetValue(proof);
        OptionRules.Refuse(
            many && proofPath is not null,
            "--proof",
            "a derivation ends at one model, so it cannot certify --all or --count"
        );
        OptionRules.Refuse(
            parsed.GetValue(lemmas) is not null && (many || proofPath is not null),
            "--lemmas",
            "they are the proof of one search, so they go with none of --proof, --all and --count"
        );
        OptionRules.Refuse(many && parsed.GetValue(minimal), "--minimal", "--all and --count are about total models");
        OptionRules.Refuse(
            !many && parsed.GetValue(project) is not null,
            "--project",
            "it says what --all and --count range over; give one of them"
        );
        ProofFormat? clausal = ClausalFormat(parsed);
        OptionRules.Refuse(parsed.GetValue(rat) && clausal is null, "--rat", "it is about a --proof in DRAT");

        var options = new SolveOptions
        {
            Algorithm = parsed.Choice<Algorithm>(algorithm) ?? Algorithm.Auto,
            Strategy = search.Read(parsed, formula),
            Assumptions = parsed.Literals(assume, formula),
            Preprocess = parsed.GetValue(preprocess),
            AllowsRat = parsed.GetValue(rat),
            Threads = parsed.Integer(threads) ?? 1,
            Progress = new Reporter(job),
        };
        var call = new SolverCall(formula, options, traced: proofPath is not null && clausal is null, job.Cancellation);
        foreach (Literal literal in options.Assumptions.Where(literal => !formula.Vocabulary.Declares(literal.Variable)))
            Session.Warn($"--assume: the formula does not declare {literal.Variable}; it is taken as a new variable");

        Answer answer = many ? ListModels(parsed, formula, call, job) : SolveOnce(parsed, formula, call, options, clausal, job);
        if (parsed.GetValue(stats))
            job.Output.WriteStatistics(call.Tally.Freeze(), options);
        return answer switch
        {
            Answer.Satisfiable => 10,
            Answer.Unsatisfiable => 20,
            _ => 0,
        };
    }

    protected override int GiveUp(Job job)
    {
        job.Output.WriteAnswer(Answer.Unknown);
        return 0;
    }

    /// <summary>Null for a trace, or for no proof.</summary>
    private ProofFormat? ClausalFormat(ParseResult parsed)
    {
        (string? path, ProofKind? named) = (parsed.GetValue(proof), parsed.Choice<ProofKind>(proofFormat));
        OptionRules.Refuse(named is not null && path is null, "--proof-format", "it is the format of --proof FILE; give that too");
        OptionRules.Refuse(path == "-", "--proof", "give a file's name; /dev/stdout is that of standard output");
        ProofKind kind = named
            ?? Path.GetExtension(path)?.ToLowerInvariant() switch
            {
                null or ".trace" => ProofKind.Trace,
                ".drat" => ProofKind.Drat,
                ".lrat" => ProofKind.Lrat,
                _ => throw new UsageException("--proof: name the format with --proof-format, or end the name in .trace, .drat or .lrat"),
            };
        OptionRules.Refuse(
            parsed.GetValue(binary) && kind == ProofKind.Trace,
            "--binary",
            "it is the form of a --proof in DRAT or LRAT, such as p.drat"
        );
        return parsed.GetValue(binary) ? kind.Clausal()?.InBinary() : kind.Clausal();
    }

    private Answer SolveOnce(ParseResult parsed, Formula formula, SolverCall call, SolveOptions options, ProofFormat? clausal, Job job)
    {
        OutputFile? file = (parsed.GetValue(proof) ?? parsed.GetValue(lemmas)) is { } path ? job.Create(path) : null;
        Solution solution =
            file is null ? call.Solve(trace: null)
            : clausal is { } format ? call.Solve(file.Bytes, format)
            : parsed.GetValue(lemmas) is null ? call.Solve(file.Writer)
            : call.SolveWithLemmas(file.Bytes);
        Model? model =
            solution.Model is { } total && parsed.GetValue(minimal) ? Solver.Minimise(formula, total, options.Assumptions) : solution.Model;

        // The proof is whole on disk before the answer is out.
        TextWriter output = job.Output;
        if (solution.Answer != Answer.Unknown)
            file?.Commit();
        if (model is not null)
            output.WriteNames(formula.Vocabulary);
        output.WriteAnswer(solution.Answer);
        if (model is not null)
            output.WriteModel(model, oneLine: false);
        if (solution.Answer == Answer.Unsatisfiable && parsed.GetValue(assume) is not null)
            output.WriteFailed(solution.FailedAssumptions);
        return solution.Answer;
    }

    // The answer comes last: until the list is complete, the question that was asked has none.
    private Answer ListModels(ParseResult parsed, Formula formula, SolverCall call, Job job)
    {
        bool overrides = parsed.GetValue(project) is not null;
        foreach (Diagnostic warning in formula.Counting.Warnings(overrides))
            Session.Report(IsStrict(parsed) ? throw new InputException(warning) : warning with { Severity = Severity.Warning });
        Vocabulary projection = call.Projection(overrides ? parsed.Literals(project, formula).Select(l => l.Variable) : null);
        string scope =
            overrides || formula.Projection is null
                ? ""
                : $"c projected onto {projection.Count} of {Characters.Counted(formula.Vocabulary.Count, "variable")}, as the file asks\n";
        BigInteger models = 0;
        Answer answer;
        try
        {
            if (parsed.GetValue(all))
            {
                job.Output.WriteNames(projection);
                foreach (Model model in call.Models(projection))
                {
                    job.Output.WriteModel(model, oneLine: true);

                    // The next may be long in coming, so the first models do not wait for a full buffer.
                    if (++models <= 1000)
                        job.Output.Flush();
                }
            }
            else
            {
                models = call.Count(projection);
            }
            string line = $"{scope}c models {DecimalDigits.Of(models, job.Cancellation)}\n";
            job.Output.Write(line);
            answer = models.IsZero ? Answer.Unsatisfiable : Answer.Satisfiable;
            if (models.IsZero && parsed.GetValue(assume) is not null && call.Solve(trace: null) is { Answer: Answer.Unsatisfiable } refuted)
            {
                job.Output.WriteFailed(refuted.FailedAssumptions);
            }
        }
        catch (OperationCanceledException)
        {
            answer = Answer.Unknown;
        }
        job.Output.WriteAnswer(answer);
        return answer;
    }

    private sealed class Reporter(Job job) : IProgress<Statistics>
    {
        public void Report(Statistics value) =>
            job.Status = () => $"{Characters.Counted(value.Decisions, "decision")}, {Characters.Counted(value.Conflicts, "conflict")}";
    }
}
