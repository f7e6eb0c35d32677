namespace RuleDpll.Formats;

public static class DimacsWriter
{
    /// <summary>
    /// Writes well-formed DIMACS, with a comment <c>c N NAME</c> for each name. DIMACS has no helper variables, so
    /// they are written as ordinary ones.
    /// </summary>
    public static void Write(Formula formula, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(writer);
        foreach ((Variable variable, string name) in formula.Vocabulary.Names)
            writer.Write($"c {variable} {name}\n");
        writer.Write($"p cnf {formula.Vocabulary.Highest} {formula.Count}\n");
        for (int clause = 0; clause < formula.Count; clause++)
        {
            foreach (Literal literal in formula.AsWritten(clause))
            {
                writer.WriteNumber(literal.ToDimacs());
                writer.Write(' ');
            }
            writer.Write("0\n");
        }
    }

    /// <summary>Writes a number with no string made on the way, and returns its width.</summary>
    internal static int WriteNumber(this TextWriter writer, int number)
    {
        Span<char> digits = stackalloc char[11];
        number.TryFormat(digits, out int width, provider: System.Globalization.CultureInfo.InvariantCulture);
        writer.Write(digits[..width]);
        return width;
    }
}
