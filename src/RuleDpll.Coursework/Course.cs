using RuleDpll.Coursework.Courses;
using RuleDpll.Coursework.Judging;
using RuleDpll.Formats;
using RuleDpll.Rendering.Words;
using RuleDpll.Text;

namespace RuleDpll.Coursework;

/// <summary>How closely an answer must keep to the strategy.</summary>
public enum Adherence
{
    /// <summary>Any legal derivation will do.</summary>
    Any,

    /// <summary>No rule is taken while one that comes before it applies.</summary>
    Priority,

    /// <summary>Each step is the one that the strategy fixes.</summary>
    Exact,
}

/// <summary>
/// A course's conventions. The rules allowed, their names and order, the notation and the rubric come from a course file.
/// </summary>
public sealed record Course
{
    internal static readonly ImmutableArray<Rule> UsualOrder =
    [
        Rule.Fail,
        Rule.Conflict,
        Rule.Explain,
        Rule.Learn,
        Rule.Backjump,
        Rule.Backtrack,
        Rule.Sat,
        Rule.Unit,
        Rule.Pure,
        Rule.Split,
        Rule.Decide,
        Rule.Forget,
        Rule.Restart,
    ];

    public static Course Default { get; } = new();

    public static ImmutableArray<string> PresetNames { get; } =
    ["five-rules", "no-pure", "nieuwenhuis", "nieuwenhuis-classical", "nieuwenhuis-learning"];

    public string? Title { get; init; }

    /// <summary>If null, an answer's first line or its rules say which; anything else takes the five rules.</summary>
    public Calculus? Calculus { get; init; }

    /// <summary>If null, an answer's first line says which; else the pure rule looks at all clauses.</summary>
    public Purity? Purity { get; init; }

    public Strategy Strategy { get; init; } = Strategy.Default;

    public Adherence Adherence { get; init; }

    /// <summary>Every rule, the first to be tried first.</summary>
    internal ImmutableArray<Rule> Order { get; init; } = UsualOrder;

    /// <summary>The rules that the course leaves out of its calculus.</summary>
    internal ImmutableArray<Rule> Without { get; init; } = [];

    internal Notation Notation { get; init; } = Notation.Usual;

    internal VariableNames Variables { get; init; }

    /// <summary>Whether a split is written as going straight to F|l, with no unit step for l.</summary>
    internal bool SplitAssigns { get; init; }

    internal Rubric Rubric { get; init; } = new();

    /// <summary>The preset of this name, or null if there is none.</summary>
    public static Course? Preset(string name) =>
        PresetNames.Contains(name) ? Read(Resources.Text(name + ".json"), name).GetValueOrThrow() : null;

    /// <summary>Reads a course file. Messages call the text <paramref name="source"/>.</summary>
    public static ReadResult<Course> Read(string json, string source = "course")
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            return new(CourseReader.Read(TextFile.Of(json, source)), []);
        }
        catch (InputException failure)
        {
            return new(failure.Diagnostic);
        }
    }

    /// <summary>The course file, with only what differs from the default.</summary>
    public string ToJson(bool indented = true) => CourseWriter.Write(this, indented);

    /// <summary>The derivation that the course's rules and strategy give. Its steps are found as they are asked for.</summary>
    /// <exception cref="OptionException">A setting has no meaning in the calculus.</exception>
    public Derivation Derive(Formula formula)
    {
        Desk start = Desk.Checked(formula, this);
        return start.Book.Derivation(start.Run().Select(move => move.Step));
    }

    public bool Equals(Course? other) => other is not null && ToJson() == other.ToJson();

    public override int GetHashCode() => HashCode.Combine(Title, Calculus, Strategy);

    internal string NameOf(Rule rule) => Notation.NameOf(rule);

    /// <summary>The rules that may be used under a calculus, the first to be tried first.</summary>
    internal ImmutableArray<Rule> RulesOf(Calculus calculus) => Order.RemoveAll(rule => !calculus.Has(rule) || Without.Contains(rule));
}
