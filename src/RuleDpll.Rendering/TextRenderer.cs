using RuleDpll.Formats;
using RuleDpll.Text;
using RuleDpll.Transitions;

namespace RuleDpll.Rendering;

/// <summary>How a derivation is set as text.</summary>
public sealed record TextOptions
{
    /// <summary>Lines are broken to fit this many columns, where they can be.</summary>
    public int Width { get; init; } = 100;

    /// <summary>Whether rules and the answer are coloured with ANSI escapes.</summary>
    public bool Colour { get; init; }
}

/// <summary>Writes a derivation for a person: each step, and beside it the state that results.</summary>
public sealed class TextRenderer
{
    private const int DeepestIndent = 12, LongestTrail = 40, MostLearnt = 3;

    private readonly TextWriter writer;
    private readonly TextOptions options;
    private readonly Vocabulary names;
    private readonly int labelWidth;

    private TextRenderer(Derivation derivation, TextWriter writer, TextOptions options)
    {
        (this.writer, this.options, names) = (writer, options, derivation.Formula.Vocabulary);
        int longestName = names.Names.Select(entry => entry.Name.Length).Append($"{names.Highest}".Length).Max();
        labelWidth = (derivation.Calculus == Calculus.Rewrite ? "split ¬" : "backtrack ¬").Length + Math.Min(longestName, 12) + 2;
    }

    /// <summary>Writes each step as it is found.</summary>
    /// <exception cref="IllegalStepException">A step is illegal. The steps before it have been written.</exception>
    public static void Write(Derivation derivation, TextWriter writer, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(derivation);
        ArgumentNullException.ThrowIfNull(writer);
        var renderer = new TextRenderer(derivation, writer, options ?? new());
        foreach (SequenceRow row in SequenceView.Of(derivation))
            renderer.Write(row, derivation.Calculus);
    }

    private void Write(SequenceRow row, Calculus calculus)
    {
        switch (row)
        {
            case SequenceRow.Input(var formula):
                Line(0, calculus == Calculus.Rewrite ? "" : "F =", Ansi.Plain, Words(formula));
                if (names.HelperCount > 0)
                    Line(0, "", Ansi.Plain, $"(names such as {names.NameOf(new(names.Highest))} are helper variables of the conversion to CNF)".Split(' '));
                if (calculus != Calculus.Rewrite)
                    Line(0, "", Ansi.Plain, ["∅ ‖ F"]);
                break;
            case SequenceRow.Rewritten(var depth, var step, var result):
                Line(depth, Label(step), Ansi.Of(step.Rule), result is null ? [] : Words(result));
                break;
            case SequenceRow.SecondBranch(var depth, var unit, var formula):
                Line(depth, $"else {names.Show(unit)}", Ansi.Of(Rule.Split), Words(formula));
                break;
            case SequenceRow.Transition(var step, var falseClause, var state):
                Line(0, Label(step), Ansi.Of(step.Rule), [.. step is Step.Fail or Step.Sat ? [] : Words(state), .. Grounds(step, falseClause)]);
                break;
            case SequenceRow.End(var answer, var model):
                WriteEnd(answer, model);
                break;
        }
    }

    private void WriteEnd(Answer answer, Model? model)
    {
        string verdict = answer == Answer.Unknown ? "The steps stop short of an answer." : answer.Keyword().ToUpperInvariant();
        writer.Write($"\n{Ansi.Paint(verdict, Ansi.Bold, options.Colour)}\n");
        if (model is null)
            return;
        Wrap("model:", model.Literals.Select(names.Show).DefaultIfEmpty("(no variable needs a value)"));
        if (model.Literals.Count() < names.Count)
            Wrap("either value:", names.Variables.Where(variable => model[variable] is null).Select(names.NameOf));
    }

    private string Label(Step step) => step.Operands() is ({ } literal, _) ? $"{step.Rule.Keyword()} {names.Show(literal)}" : step.Rule.Keyword();

    private IEnumerable<string> Words(ClauseList formula) => formula.Clauses switch
    {
        null => [$"({Characters.Counted(formula.Count, "input clause")}{(formula.HasEmptyClause ? ", and {} is in the formula" : "")})"],
        [] => ["{}"],
        { } clauses => clauses.Select((clause, place) => $"{(place == 0 ? "{" : "")}{names.ShowSet(clause)}{(place == clauses.Length - 1 ? "}" : ",")}"),
    };

    // A long M shows its end, and a much changed F its size, so that a row's length does not follow the input's.
    private IEnumerable<string> Words(TransitionState state)
    {
        int hidden = Math.Max(0, state.Trail.Count - LongestTrail);
        IEnumerable<string> trail = Enumerable.Range(hidden, state.Trail.Count - hidden)
            .Select(place => names.Show(state.Trail[place].Literal) + (state.Trail[place].IsDecision ? "ᵈ" : ""));
        ClauseSet f = state.Position.F;
        string Change(string sign, int count, IEnumerable<Clause> clauses, string what) =>
            count == 0 ? "" : count > MostLearnt ? $" {sign} ({count} {what})" : $" {sign} {{{string.Join(", ", clauses.Select(names.Show))}}}";
        return
        [
            .. hidden > 0 ? trail.Prepend($"({hidden} more)") : trail.DefaultIfEmpty("∅"),
            $"‖ F{Change("∖", f.RemovedCount, f.Removed, "forgotten")}{Change("∪", f.AddedCount, f.Added, "learnt")}",
            .. state.ConflictClause is { } conflict ? [$"‖ {names.Show(conflict)}"] : Array.Empty<string>(),
        ];
    }

    private string[] Grounds(Step step, Clause? falseClause)
    {
        string? because = falseClause is null ? null : $"{names.Show(falseClause)} is false";
        return step switch
        {
            Step.Backjump(_, var by, var to) when by == falseClause => [$"  by {names.Show(by)} to level {to}"],
            Step.Backjump(_, var by, var to) => [$"  {because};", $"by {names.Show(by)} to level {to}"],
            Step.Fail => [$"{because}"],
            Step.Backtrack => [$"  {because}"],
            Step.Unit or Step.Explain when step.Operands() is (_, { } by) => [$"  by {names.Show(by)}"],
            Step.Learn or Step.Forget when step.Operands() is (_, { } clause) => [$"  {(step is Step.Learn ? "adds" : "drops")} {names.Show(clause)}"],
            _ => [],
        };
    }

    private void Line(int depth, string label, string colour, IEnumerable<string> words)
    {
        string indent = depth <= DeepestIndent ? new(' ', 2 * depth) : $"[{depth}] ".PadLeft(2 * DeepestIndent);
        writer.Write(indent + Ansi.Paint(label, colour, options.Colour));
        Flow(words, indent.Length + label.Length, indent.Length + Math.Max(labelWidth, label.Length + 2));
    }

    private void Wrap(string label, IEnumerable<string> words)
    {
        writer.Write(label);
        Flow(words, label.Length, label.Length + 1);
    }

    /// <summary>Sets words from a margin on, and ends the line.</summary>
    private void Flow(IEnumerable<string> words, int column, int margin)
    {
        foreach (string word in words)
        {
            string spaced = column < margin ? new string(' ', margin - column) + word
                : column + 1 + word.Length <= options.Width ? " " + word
                : "\n" + new string(' ', margin + 1) + word.TrimStart();
            writer.Write(spaced);
            column = spaced[0] == '\n' ? spaced.Length - 1 : column + spaced.Length;
        }
        writer.Write('\n');
    }
}
