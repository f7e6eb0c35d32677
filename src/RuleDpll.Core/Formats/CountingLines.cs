using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Formats;

/// <summary>
/// What the comments of a DIMACS file say about counting its models. They mean nothing to any other question, so whatever is
/// wrong with them is kept until somebody counts.
/// </summary>
internal sealed record CountingLines
{
    public static CountingLines None { get; } = new();

    /// <summary>The variables to project onto in ascending order, or null for all.</summary>
    public ImmutableArray<Variable>? Projection { get; private init; }

    /// <summary>Why the projection cannot be read, if it cannot.</summary>
    public Diagnostic? Error { get; private init; }

    private ImmutableArray<Diagnostic> OnProjection { get; init; } = [];

    private ImmutableArray<Diagnostic> Unused { get; init; } = [];

    public IEnumerable<Diagnostic> Warnings(bool projectionIsOverridden) =>
        Unused.Concat(projectionIsOverridden ? [] : OnProjection).OrderBy(warning => warning.Line);

    /// <summary>Collects the lines of the Model Counting Competition's format, and those of the counters before it.</summary>
    public sealed class Reader(string source)
    {
        private const string Weights = "the weights are not used: every model counts as 1";

        private readonly List<(long Line, string[] Words)> shows = [],
            supports = [];
        private readonly Dictionary<string, long> unused = [];
        private (long Line, bool Projects)? task;

        public void Read(ReadOnlySpan<byte> comment, long line)
        {
            if (!MayMatter(comment))
                return;
            string[] words = DimacsLine.Words(DimacsLine.Normalise(comment));
            string[] keys = [.. words.Take(4).Select(word => word.ToLowerInvariant())];
            if (keys is ["c", "p", "show", ..])
                shows.Add((line, words[3..]));
            else if (keys is ["c", "ind", var first, ..] && DimacsLine.IsInteger(first))
                supports.Add((line, words[2..]));
            else if (keys is ["c", "t", "mc" or "wmc" or "pmc" or "pwmc" or "wpmc"])
                task = (line, keys[2].Contains('p', StringComparison.Ordinal));
            if (NotObeyed(keys) is { } what)
                unused.TryAdd(what, line);
        }

        public CountingLines Freeze(Vocabulary vocabulary)
        {
            CountingLines shown = Listed(shows, vocabulary),
                supported = Listed(supports, vocabulary),
                chosen = shows is [] ? supported : shown;
            Diagnostic[] doubts = (task, shown.Projection, supported.Projection) switch
            {
                (_, { } these, { } those) when !these.SequenceEqual(those) =>
                [
                    At(supports[0].Line, "'c ind' lists other variables than 'c p show' does; 'c p show' is obeyed"),
                ],
                ((var line, true), null, null) =>
                [
                    At(line, "the task is projected, but no 'c p show' line says onto what; all variables count"),
                ],
                ((var line, false), not null, _) => [At(line, "the task is not projected, but a 'c p show' line is there, and is obeyed")],
                _ => [],
            };
            return chosen with
            {
                OnProjection = chosen.Error is null ? [.. chosen.OnProjection, .. doubts] : [],
                Unused = [.. unused.Select(entry => At(entry.Value, entry.Key))],
            };
        }

        // A large file may have a comment for each clause, and few of those are worth decoding.
        private static bool MayMatter(ReadOnlySpan<byte> comment) =>
            comment.TrimStart(" \t"u8)[1..].TrimStart(" \t"u8) is [var first, ..]
            && (first > 127 || "pitwmr"u8.Contains((byte)(first | 32)));

        private static string? NotObeyed(string[] keys) =>
            keys switch
            {
                ["c", "p", "weight", ..] or ["c", "t", "wmc" or "pwmc" or "wpmc"] => Weights,
                ["c", "w" or "weight" or "weights", var number, _] when double.TryParse(number, CultureInfo.InvariantCulture, out _) =>
                    Weights,
                ["c", "must", "multiply", "by"] => "the factor on this line is not used: the count is that of the clauses alone",
                ["c", "max", var first, _] when DimacsLine.IsInteger(first) => "the count is not maximised over the variables on this line",
                ["cr", var first, ..] when DimacsLine.IsInteger(first) =>
                    "'cr' lines are not used; 'c p show' lists the variables to count over",
                ["c", "p", not ("show" or "optshow" or "cnf") and var word, var first] when DimacsLine.IsInteger(first) =>
                    $"{Characters.Quote($"c p {word}")} lines are not understood, and do not change the count",
                _ => null,
            };

        /// <summary>The variables of some lines together. A line gives numbers or names, and ends in 0.</summary>
        private CountingLines Listed(List<(long Line, string[] Words)> lines, Vocabulary vocabulary)
        {
            var variables = new SortedSet<int>();
            long? open = null;
            foreach ((long line, string[] words) in lines)
            {
                open ??= words is [.., "0"] ? null : line;
                foreach (string word in words is [.. var listed, "0"] ? listed : words)
                {
                    int number = int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int given)
                        ? given
                        : vocabulary.Find(word)?.Number ?? 0;
                    if (!vocabulary.Declares(number))
                    {
                        return new()
                        {
                            Error = At(line, $"cannot project onto {Characters.Quote(word)}: it is no variable of the formula"),
                        };
                    }

                    variables.Add(number);
                }
            }

            return new()
            {
                Projection = lines is [] ? null : [.. variables.Select(number => new Variable(number))],
                OnProjection = open is { } first ? [At(first, "the list of variables has no closing 0; it is read as if it had")] : [],
            };
        }

        private Diagnostic At(long line, string message) => Diagnostic.About(source, message, line);
    }
}
