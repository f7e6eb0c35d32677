using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Typed;

/// <summary>
/// Turns negation normal form into clauses, in linear size. A disjunction that gives few clauses is distributed, as
/// a person would do it. In any other, a helper h stands for each conjunction G, with the clauses of h → G (after
/// Plaisted and Greenbaum). So a clause holds at most one negated helper, the one that it defines, and no helper
/// depends on itself: minimal models and entailment rely on both.
/// </summary>
internal sealed class CnfConverter(string source, int firstHelper)
{
    private const int MostDistributed = 24;

    private readonly Listing.Builder clauses = new();
    private readonly Dictionary<Node, Literal> helpers = [];
    private readonly Queue<(Node Node, Node.Leaf[] Guard)> work = [];

    public static InputException TooManyVariables(string source) =>
        new(Diagnostic.About(source, $"the formula needs numbers past the limit of {Characters.Counted(Limits.Variables, "variable")}"));

    public (Listing Clauses, int Helpers) Convert(Node root)
    {
        if (root != Node.True)
            work.Enqueue((root, []));
        while (work.TryDequeue(out (Node Node, Node.Leaf[] Guard) next))
        {
            foreach (Node conjunct in Parts<Node.Conjunction>(next.Node))
            {
                foreach (Node.Leaf[] clause in ClausesOf(conjunct))
                {
                    clauses.AddClause(
                        [.. next.Guard.Concat(clause).Select(leaf => leaf.Literal)],
                        clause.Select(leaf => leaf.Line).DefaultIfEmpty().Max()
                    );
                }
            }
        }
        return (clauses.Freeze(), helpers.Count);
    }

    // A tautology that the user wrote is kept; one that distribution makes is only noise.
    private IEnumerable<Node.Leaf[]> ClausesOf(Node disjunction) =>
        disjunction.Clauses switch
        {
            1 => Distribute(disjunction),
            <= MostDistributed => Distribute(disjunction).Where(clause => !Clause.Of(clause.Select(leaf => leaf.Literal)).IsTautology),
            _ =>
            [
                [.. Disjuncts(disjunction).Select(part => part as Node.Leaf ?? HelperFor(part))],
            ],
        };

    // Each level of this recursion has fewer clauses than the one above, so it is at most MostDistributed deep.
    private static IEnumerable<Node.Leaf[]> Distribute(Node disjunction)
    {
        List<List<Node.Leaf>> product =
        [
            [],
        ];
        foreach (Node part in Disjuncts(disjunction))
        {
            if (part is Node.Leaf leaf)
            {
                product.ForEach(clause => clause.Add(leaf));
                continue;
            }
            Node.Leaf[][] factor = [.. Parts<Node.Conjunction>(part).SelectMany(Distribute)];
            product = [.. product.SelectMany(clause => factor.Select(more => (List<Node.Leaf>)[.. clause, .. more]))];
        }
        return product.Select(clause => clause.ToArray());
    }

    private Node.Leaf HelperFor(Node conjunction)
    {
        if (!helpers.TryGetValue(conjunction, out Literal helper))
        {
            int number = firstHelper + helpers.Count;
            helper = number <= Limits.Variables ? Literal.FromDimacs(number) : throw TooManyVariables(source);
            helpers.Add(conjunction, helper);
            work.Enqueue((conjunction, [new(!helper, 0)]));
        }
        return new(helper, 0);
    }

    private static IEnumerable<Node> Disjuncts(Node node) => Parts<Node.Disjunction>(node).Where(part => part != Node.False);

    /// <summary>The operands of a run of one connective, left to right.</summary>
    private static IEnumerable<Node> Parts<T>(Node node)
        where T : Node.Pair
    {
        for (var stack = new Stack<Node>([node]); stack.TryPop(out Node? next); )
        {
            if (next is T pair)
            {
                stack.Push(pair.Right);
                stack.Push(pair.Left);
            }
            else
            {
                yield return next;
            }
        }
    }
}
