using RuleDpll.Typed;

namespace RuleDpll.Problems;

/// <summary>Two formulas over one vocabulary, whose helper variables are those of both.</summary>
internal sealed record FormulaPair(Formula Left, Formula Right)
{
    public FormulaPair Swapped => new(Right, Left);

    /// <summary>The left keeps its numbers. A name that it lacks, and every helper, gets a new number.</summary>
    public static FormulaPair Align(Formula left, Formula right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        (Vocabulary first, Vocabulary second) = (left.Vocabulary, right.Vocabulary);
        int[] Declared(Formula formula) =>
            [
                .. formula
                    .Listing.AllLiterals.ToArray()
                    .Select(l => l.Number)
                    .Union(formula.Vocabulary.Names.Select(entry => entry.Variable.Number))
                    .Where(formula.Vocabulary.Declares)
                    .Order(),
            ];
        (int[] ofLeft, int[] ofRight) = (Declared(left), Declared(right));
        int highest = ofLeft.Concat(ofRight.Where(number => second.GivenName(number) is null)).DefaultIfEmpty().Max();

        Dictionary<int, int> leftNumbers = ofLeft.ToDictionary(number => number);
        Dictionary<int, int> rightNumbers = ofRight.ToDictionary(
            number => number,
            number =>
                second.GivenName(number) is not { } name ? number
                : first.Find(name) is { } same && first.Declares(same) ? same.Number
                : ++highest
        );
        Vocabulary shared = Vocabulary.Empty.Including([.. ofLeft.Concat(rightNumbers.Values).Select(Literal.FromDimacs)]);
        foreach ((Vocabulary source, Dictionary<int, int> numbers) in new[] { (first, leftNumbers), (second, rightNumbers) })
        {
            foreach (Variable helper in source.Helpers)
                numbers[helper.Number] = ++highest;
        }

        shared = shared.WithNames(
            new(
                ofLeft
                    .Select(number => (number, first.GivenName(number) ?? ""))
                    .Concat(ofRight.Select(number => (rightNumbers[number], second.GivenName(number) ?? "")))
            )
        );
        shared = TypedReader.WithHelpers(shared, first.HelperCount + second.HelperCount);
        return new(Renumbered(left, leftNumbers, shared), Renumbered(right, rightNumbers, shared));
    }

    /// <summary>Clauses whose models are those of the left that falsify the right; or, both ways, those on which the two differ.</summary>
    public Formula Denial(bool bothWays = false)
    {
        Vocabulary shared = Left.Vocabulary;
        Node root = bothWays ? Node.Or(Node.And(Claim(Left), Negation(Right)), Node.And(Claim(Right), Negation(Left))) : Negation(Right);
        (Listing added, int helpers) = new CnfConverter("formula", shared.Highest + 1).Convert(root);
        var listing = new Listing.Builder();
        foreach (Listing part in bothWays ? [added] : new[] { Left.Listing, added })
        {
            for (int place = 0; place < part.Count; place++)
                listing.AddClause(part[place], line: 0);
        }
        Vocabulary declared = shared
            .Only(shared.Variables)
            .WithNames(
                new(shared.Names.Where(entry => shared.Declares(entry.Variable)).Select(entry => (entry.Variable.Number, entry.Name)))
            );
        // These helpers define no conjunctions, as the rest of the library expects of helpers, so they are ordinary variables.
        return new(listing.Freeze(), TypedReader.WithHelpers(declared, shared.HelperCount + helpers).WithHelpersDeclared());
    }

    private static Formula Renumbered(Formula formula, Dictionary<int, int> numbers, Vocabulary vocabulary)
    {
        var listing = new Listing.Builder();
        for (int place = 0; place < formula.Listing.Count; place++)
        {
            foreach (Literal literal in formula.Listing[place])
                listing.Add(Literal.FromCode((2 * numbers[literal.Number]) + (literal.Code & 1)));
            listing.EndClause(line: 0);
        }
        return new(listing.Freeze(), vocabulary);
    }

    private static IEnumerable<Literal[]> ClausesOf(Formula formula) =>
        Enumerable.Range(0, formula.Count).Select(clause => formula.AsWritten(clause).ToArray());

    private static Node Leaf(Literal literal) => new Node.Leaf(literal, 0);

    private static Node Any(IEnumerable<Node> parts) => parts.DefaultIfEmpty(Node.False).Aggregate(Node.Or);

    private static Node All(IEnumerable<Node> parts) => parts.Aggregate(Node.True, Node.And);

    private static Node Claim(Formula formula) => All(ClausesOf(formula).Select(clause => Any(clause.Select(Leaf))));

    /// <summary>
    /// Some clause is false. A helper stands for the conjunction of the clauses that hold its negation, so here it may be
    /// false only if one of those is.
    /// </summary>
    private static Node Negation(Formula formula)
    {
        ILookup<Literal, Literal[]> guarded = ClausesOf(formula)
            .ToLookup(clause => Array.Find(clause, literal => !literal.IsPositive && formula.Vocabulary.IsHelper(literal.Number)));
        Node OneFails(Literal guard) =>
            Any(guarded[guard].Select(clause => All(clause.Where(literal => literal != guard).Select(literal => Leaf(!literal)))));
        IEnumerable<Literal> guards = ClausesOf(formula)
            .SelectMany(clause => clause)
            .Where(literal => formula.Vocabulary.IsHelper(literal.Number))
            .Select(literal => literal.Variable.Negative)
            .Distinct();
        return All(guards.Select(guard => Node.Or(Leaf(!guard), OneFails(guard))).Prepend(OneFails(default)));
    }
}
