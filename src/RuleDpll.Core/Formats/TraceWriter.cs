using RuleDpll.Text;

namespace RuleDpll.Formats;

/// <summary>Writes the trace notation: a first line that names the calculus, then one step a line.</summary>
public static class TraceWriter
{
    internal const string Signature = "ruledpll-trace";
    internal const string Version = "1";
    internal const string OpenPurity = "purity=open";

    /// <summary>Writes each step as it is found, so a derivation of any length takes no memory.</summary>
    public static void Write(Derivation derivation, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(derivation);
        ArgumentNullException.ThrowIfNull(writer);
        WriteHeader(derivation.Calculus, derivation.Purity, writer);
        foreach (Step step in derivation.Steps)
            WriteLine(step, derivation.Formula.Vocabulary, writer);
    }

    /// <summary>One step, in the vocabulary's names.</summary>
    public static string Format(Step step, Vocabulary vocabulary)
    {
        ArgumentNullException.ThrowIfNull(step);
        ArgumentNullException.ThrowIfNull(vocabulary);
        using var writer = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
        WriteLine(step, vocabulary, writer);
        return writer.ToString()[..^1];
    }

    internal static void WriteHeader(Calculus calculus, Purity purity, TextWriter writer) =>
        writer.Write($"{Signature} {Version} {calculus.Keyword()}{(purity == Purity.Open ? " " + OpenPurity : "")}\n");

    internal static void WriteLine(Step step, Vocabulary vocabulary, TextWriter writer)
    {
        writer.Write(step.Rule.Keyword());
        (Literal? literal, Clause? clause) = step.Operands();
        if (literal is { } given)
        {
            writer.Write(' ');
            Write(given, vocabulary, writer);
        }
        if (clause is not null)
        {
            writer.Write(literal is null ? " {" : " by {");
            for (int place = 0; place < clause.Count; place++)
            {
                writer.Write(place == 0 ? "" : ", ");
                Write(clause.Literals[place], vocabulary, writer);
            }
            writer.Write('}');
        }
        if (step is Step.Backjump { To: { } level })
        {
            writer.Write(" to ");
            writer.WriteNumber(level);
        }
        writer.Write('\n');
    }

    /// <summary>The literal and the clause that a step names, where it does.</summary>
    internal static (Literal? Literal, Clause? Clause) Operands(this Step step) =>
        step switch
        {
            Step.Unit(var l, var by) => (l, by),
            Step.Pure(var l) => (l, null),
            Step.Split(var l) => (l, null),
            Step.Decide(var l) => (l, null),
            Step.Backtrack(var l) => (l, null),
            Step.Backjump(var l, var by, _) => (l, by),
            Step.Learn(var c) => (null, c),
            Step.Forget(var c) => (null, c),
            Step.Conflict(var c) => (null, c),
            Step.Explain(var l, var by) => (l, by),
            _ => (null, null),
        };

    private static void Write(Literal literal, Vocabulary vocabulary, TextWriter writer)
    {
        if (vocabulary.GivenName(literal.Number) is { } name && LiteralScanner.CanRead(name))
        {
            writer.Write(literal.IsPositive ? "" : "-");
            writer.Write(name);
        }
        else
        {
            writer.WriteNumber(literal.ToDimacs());
        }
    }
}
