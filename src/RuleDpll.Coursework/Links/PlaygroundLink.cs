using RuleDpll.Formats;

namespace RuleDpll.Coursework.Links;

internal enum PlaygroundMode
{
    /// <summary>The strategy takes the steps.</summary>
    Watch,

    /// <summary>The student takes them.</summary>
    Work,
}

/// <summary>All that a page of the playground holds. Each part is text as it was typed, so that unfinished work keeps too.</summary>
internal sealed record PlaygroundLink(string Formula)
{
    public PlaygroundMode Mode { get; init; }

    public string Title { get; init; } = "";

    /// <summary>The text of a course file, or nothing for the five rules.</summary>
    public string Course { get; init; } = "";

    /// <summary>The first decisions, as <c>--decide</c> takes them.</summary>
    public string Decide { get; init; } = "";

    public bool Watches { get; init; }

    /// <summary>How many of the strategy's steps are shown.</summary>
    public int At { get; init; }

    /// <summary>The student's steps in the trace notation, one a line.</summary>
    public string Steps { get; init; } = "";

    /// <summary>How many of those, from the end, were taken back.</summary>
    public int Undone { get; init; }

    /// <summary>A written answer that is to be marked.</summary>
    public string Answer { get; init; } = "";

    /// <summary>A task for a student, under the conventions in the text of a course file.</summary>
    public static PlaygroundLink Task(Formula formula, string course, string title)
    {
        // Set notation reads best, but it renumbers names that are out of order and drops variables that do not occur.
        string text = formula.ToString();
        if (!(FormulaReader.ReadText(text).Value is { } read && read == formula && read.Vocabulary.Count == formula.Vocabulary.Count))
        {
            using var dimacs = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
            DimacsWriter.Write(formula, dimacs);
            text = dimacs.ToString();
        }
        return new(text)
        {
            Mode = PlaygroundMode.Work,
            Course = course,
            Title = title,
        };
    }

    /// <summary>The address of a playground with this in its fragment, in place of any that it had.</summary>
    public string Under(string address) => $"{address.Split('#')[0]}#{LinkFormat.Write(this)}";
}
