using System.CommandLine;
using System.CommandLine.Parsing;
using RuleDpll.Cli.Terminal;
using RuleDpll.Formats;
using RuleDpll.Problems;
using RuleDpll.Rendering;

namespace RuleDpll.Cli.Commands;

internal sealed class EntailsCommand : ProblemCommand
{
    private readonly Argument<string?> premises = Operand("PREMISES", "A DIMACS file or a typed formula");
    private readonly Argument<string?> conclusion = Operand("CONCLUSION", "Likewise");
    private readonly Option<string[]> typed = new("-e") { HelpName = "TEXT", Description = "A formula itself, in place of either file" };
    private readonly Option<bool> equivalent = Flags.Switch("--equivalent", "Ask both ways");
    private readonly Option<bool> explain = Flags.Switch("--explain", "Add a plain sentence to each step");

    public EntailsCommand(Session session)
        : base("entails", "Show by a derivation that premises entail a conclusion, or by a countermodel that they do not.", session)
    {
        Arguments.Add(premises);
        Arguments.Add(conclusion);
        Add([typed, equivalent, explain]);
    }

    public override string Examples =>
        """
              ruledpll entails -e 'p -> q, q -> r' -e 'p -> r'
              ruledpll entails axioms.txt -e 'not q'
              ruledpll entails before.cnf after.cnf --equivalent
            """;

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [parsed.GetValue(premises), parsed.GetValue(conclusion)];

    protected override Formula Encode(ParseResult parsed, CancellationToken cancellation) =>
        Read(parsed, cancellation).Denial(parsed.GetValue(equivalent));

    protected override void Answer(ParseResult parsed, ProblemFormat format, Job job)
    {
        (Algorithm algorithm, FormulaPair pair) = (AlgorithmOf(parsed), Read(parsed, job.Cancellation));
        Consequence forward = Consequence.Decide(pair, algorithm, job.Cancellation);
        Consequence? backward = parsed.GetValue(equivalent) ? Consequence.Decide(pair.Swapped, algorithm, job.Cancellation) : null;
        RenderOptions screen = (job.OutputPath is null ? Session.Screen : new()) with { Explain = parsed.GetValue(explain) };
        if (format == ProblemFormat.Json)
            job.Output.WriteJson(Name, complete: true, ConsequenceWriter.ToJson(forward, backward));
        else
            ConsequenceWriter.WriteText(forward, backward, job.Output, screen);
    }

    /// <summary>Files and typed formulas count in the order in which they were given.</summary>
    private FormulaPair Read(ParseResult parsed, CancellationToken cancellation)
    {
        IReadOnlyList<Token> texts = parsed.GetResult(typed)?.Tokens ?? [];
        Token[] files = [.. new[] { premises, conclusion }.SelectMany(operand => parsed.GetResult(operand)?.Tokens ?? [])];
        Token[] given = [.. parsed.Tokens.Intersect<Token>([.. texts, .. files], ReferenceEqualityComparer.Instance)];
        if (given.Length != 2)
            throw Usage("give two formulas, each as a file, as - for standard input, or as -e TEXT");
        Formula Of(Token token) =>
            Accept(
                parsed,
                FormulaCommand.Read(
                    Session,
                    texts.Contains(token, ReferenceEqualityComparer.Instance) ? null : token.Value,
                    token.Value,
                    Strictness.Normal,
                    cancellation
                )
            );
        return FormulaPair.Align(Of(given[0]), Of(given[1]));
    }
}
