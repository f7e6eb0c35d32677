using RuleDpll.Coursework.Reading;

namespace RuleDpll.Coursework.Marking;

/// <summary>Which calculus an answer is in, where nothing states it.</summary>
internal static class CalculusGuess
{
    /// <summary>The calculi that have the most of the answer's rules and fit its states, the least first.</summary>
    public static Calculus[] For(Paper paper)
    {
        Entry[] entries = [.. paper.Items.Select(item => item.Entry)];
        bool hasTrails = paper.States.Any(state => state.Trail is not null && (state.HasMarks || !paper.Rules.Contains(Rule.Split))),
            analyses = paper.Rules.Contains(Rule.Explain) || paper.States.Any(state => state.Conflict is not null);

        // "conflict" alone is a remark, and so is "backtrack" between the sides of a split.
        Rule[] rules =
        [
            .. paper.Rules.Where(rule => rule != Rule.Conflict || analyses),
            .. entries
                .Where(entry => entry is { Rule: Rule.Unit, Clause: not null })
                .Take(paper.Rules.Contains(Rule.Split) ? 0 : 1)
                .Select(_ => Rule.Decide),
        ];
        int Misfits(Calculus calculus) =>
            rules.Count(rule =>
                !calculus.Has(rule) && !(calculus == Calculus.Rewrite && rule == Rule.Backtrack && rules.Contains(Rule.Split))
            ) + (calculus == Calculus.Rewrite && hasTrails ? entries.Length : 0);
        int least = Enum.GetValues<Calculus>().Min(Misfits);
        return [.. Enum.GetValues<Calculus>().Where(calculus => Misfits(calculus) == least)];
    }
}
