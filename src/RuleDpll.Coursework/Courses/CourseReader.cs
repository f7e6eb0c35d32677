using System.Globalization;
using RuleDpll.Rendering.Words;
using RuleDpll.Text;

namespace RuleDpll.Coursework.Courses;

/// <summary>Reads version 1 of the course file, as docs/course.schema.json describes it.</summary>
internal static class CourseReader
{
    public const int Version = 1;

    private const int LongestName = 30;

    public static Course Read(TextFile file)
    {
        var s = new Settings(file);
        s.Text("$schema");
        if (s.Integer("version", 0) is var version and not Version)
        {
            throw s.Error(
                "version",
                version is null
                    ? $"a course file states its format: add \"version\": {Version}"
                    : $"this course has format version {version}; this program reads version {Version}"
            );
        }

        foreach (string section in (string[])["names", "strategy", "notation", "rubric"])
            s.Section(section);
        var usual = new Rubric();
        var course = new Course
        {
            Title = s.Text("title") is { } title ? Characters.Printable(title) : null,
            Calculus = s.Choice<Calculus>("calculus"),
            Purity = s.Choice<Purity>("purity"),
            Adherence = s.Choice<Adherence>("strategy.demand") ?? Adherence.Any,
            Strategy = ReadStrategy(s),
            Notation = new(
                ReadNames(s),
                s.OneOf("notation.negation", "¬", "-", "~", "!") ?? Notation.Usual.Negation,
                s.OneOf("notation.decision", "ᵈ", "*", "•") ?? Notation.Usual.Decision
            ),
            Variables = s.Choice<VariableNames>("notation.variables") ?? default,
            SplitAssigns = s.Switch("notation.splitAssigns") ?? false,
            Rubric = new(
                s.Number("rubric.illegal", 0, 1) ?? usual.Illegal,
                s.Number("rubric.offStrategy", 0, 1) ?? usual.OffStrategy,
                s.Number("rubric.unreadable", 0, 1) ?? usual.Unreadable,
                s.Number("rubric.points", 0.01, 1e6) ?? usual.Points
            ),
        };
        ImmutableArray<string>? rules = s.List("rules");
        s.RefuseTheRest();
        return rules is { } listed ? WithRules(course, [.. listed.Select(word => s.Keyword<Rule>("rules", word))], s) : course;
    }

    private static Strategy ReadStrategy(Settings s) =>
        new()
        {
            Order = s.Choice<VariableOrder>("strategy.order"),
            Phase = s.Choice<Phase>("strategy.phase"),
            Decisions =
            [
                .. (s.List("strategy.decide") ?? []).Select(word =>
                    int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
                    && number is not 0 and >= -Limits.Variables and <= Limits.Variables
                        ? Literal.FromDimacs(number)
                        : throw s.Error("strategy.decide", $"{Characters.Quote(word)} is no DIMACS literal such as 3 or -1")
                ),
            ],
            NoPure = s.Switch("strategy.noPure") ?? false,
            Uip = s.Choice<Uip>("strategy.uip"),
            Keep = s.Integer("strategy.keep", 0),
            Restarts = s.Choice<Restarts>("strategy.restarts"),
            RestartInterval = s.Integer("strategy.restartInterval", 1),
            Seed = s.Integer("strategy.seed", int.MinValue) ?? 0,
        };

    private static ImmutableDictionary<Rule, string> ReadNames(Settings s)
    {
        ImmutableDictionary<Rule, string> names = Notation.Usual.Names;
        foreach (Rule rule in Enum.GetValues<Rule>())
        {
            string path = "names." + rule.Keyword();
            if (s.Text(path)?.Trim() is not { } name)
                continue;
            if (name is not [var first, ..] || !char.IsLetter(first) || name.Length > LongestName || !name.All(IsOfName))
                throw s.Error(path, $"a name is a letter and then letters, digits, spaces or hyphens, {LongestName} at most");
            if (names.Values.Contains(name, StringComparer.OrdinalIgnoreCase))
                throw s.Error(path, $"two rules are called {Characters.Quote(name)}");
            names = names.Add(rule, name);
        }
        return names;
    }

    private static bool IsOfName(char c) => char.IsLetterOrDigit(c) || c is ' ' or '-';

    private static Course WithRules(Course course, ImmutableArray<Rule> listed, Settings s)
    {
        ImmutableArray<Rule> rules = [.. ((Rule[])[Rule.Fail, Rule.Sat]).Except(listed), .. listed];
        Calculus calculus = course.Calculus ?? Enum.GetValues<Calculus>().MaxBy(each => rules.Count(rule => each.Has(rule)));
        bool Has(Rule rule) => rules.Contains(rule);
        string? fault = rules
            .Where(rule => !calculus.Has(rule))
            .Select(rule => new Violation.RuleNotInCalculus(rule, calculus).ToString())
            .FirstOrDefault();
        fault ??=
            rules.Distinct().Count() < rules.Length ? "a rule is listed twice"
            : calculus == Calculus.Rewrite
                ? (Has(Rule.Split) && Has(Rule.Unit) ? null : "without unit and split, a derivation could not end")
                    ?? (
                        rules.IndexOf(Rule.Split) < rules.IndexOf(Rule.Unit)
                            ? "with split before unit, a derivation would split for ever"
                            : null
                    )
            : !Has(Rule.Decide) || !(Has(Rule.Backtrack) || Has(Rule.Backjump))
                ? "without decide, and backtrack or backjump, a derivation could not end"
            : Has(Rule.Explain) != Has(Rule.Conflict) ? "conflict and explain go together"
            : null;
        if (fault is not null)
            throw s.Error("rules", fault);

        // The other rules keep their usual places, for when --calculus brings them in.
        ImmutableArray<Rule> order = rules;
        foreach ((int place, Rule rule) in Course.UsualOrder.Index().Where(entry => !Has(entry.Item)))
            order = order.Insert(order.IndexOf(Course.UsualOrder[place - 1]) + 1, rule);
        return course with { Calculus = calculus, Order = order, Without = order.RemoveAll(rule => Has(rule) || !calculus.Has(rule)) };
    }
}
