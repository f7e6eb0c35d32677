using System.Runtime.InteropServices;

namespace RuleDpll;

/// <summary>
/// Clauses as they were written: in their order, with their repeats and their lines. They lie in one flat
/// list, because an object for each clause would cost more than reading the file does.
/// </summary>
internal sealed class Listing
{
    private readonly List<Literal> literals;
    private readonly List<int> ends;
    private readonly List<int> lines;

    private Listing(List<Literal> literals, List<int> ends, List<int> lines) =>
        (this.literals, this.ends, this.lines) = (literals, ends, lines);

    public int Count => ends.Count;

    public ReadOnlySpan<Literal> AllLiterals => CollectionsMarshal.AsSpan(literals);

    public ReadOnlySpan<Literal> this[int clause] => AllLiterals[(clause == 0 ? 0 : ends[clause - 1])..ends[clause]];

    /// <summary>The line on which a clause ends, or 0 if it came from no text.</summary>
    public int LineOf(int clause) => lines[clause];

    public static Listing Of(IEnumerable<Clause> clauses)
    {
        var builder = new Builder();
        foreach (Clause clause in clauses)
            builder.AddClause(clause.Literals.AsSpan(), line: 0);
        return builder.Freeze();
    }

    public sealed class Builder
    {
        private readonly List<Literal> literals = [];
        private readonly List<int> ends = [];
        private readonly List<int> lines = [];

        public int Clauses => ends.Count;

        public int Literals => literals.Count;

        /// <summary>Whether literals were added since the last clause ended.</summary>
        public bool IsOpen => literals.Count > (ends.Count == 0 ? 0 : ends[^1]);

        /// <summary>
        /// How many clauses are said to come. It guides growth, so that large lists are seldom copied, and is never trusted far.
        /// </summary>
        public int Expected { get; set; }

        public void Add(Literal literal)
        {
            if (literals.Count == literals.Capacity)
                Grow(literals, margin: 3);
            literals.Add(literal);
        }

        public void EndClause(int line)
        {
            if (ends.Count == ends.Capacity)
            {
                Grow(ends, margin: 1.01);
                Grow(lines, margin: 1.01);
            }
            ends.Add(literals.Count);
            lines.Add(line);
        }

        public void AddClause(ReadOnlySpan<Literal> clause, int line)
        {
            literals.AddRange(clause);
            EndClause(line);
        }

        /// <summary>Ends further clauses, each after so many literals in all.</summary>
        public void Divide(IEnumerable<(int End, int Line)> places)
        {
            (int End, int Line)[] all = [.. ends.Zip(lines).Concat(places).Order()];
            ends.Clear();
            lines.Clear();
            ends.AddRange(all.Select(place => place.End));
            lines.AddRange(all.Select(place => place.Line));
        }

        /// <summary>Gives the lists away: the builder must not be used again.</summary>
        public Listing Freeze() => new(literals, ends, lines);

        // Room that is never written to takes no memory, so a wide margin is cheaper than another copy.
        private void Grow<T>(List<T> list, double margin) =>
            list.EnsureCapacity((int)Math.Min(Limits.Literals, list.Count * Math.Min(16, margin * Expected / (Clauses + 1))));
    }
}
