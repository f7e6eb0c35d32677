using System.Text.RegularExpressions;
using RuleDpll.Problems;

namespace RuleDpll.Tests.Problems;

/// <summary>The C# of the pages in docs/problems. Each test shows that its page has this very code, and what it prints.</summary>
public sealed partial class PageExamples : IDisposable
{
    private StringWriter Console { get; } = new() { NewLine = "\n" };

    public void Dispose() => Console.Dispose();

    [Fact]
    public void Sudokus()
    {
        SudokuResult result = Sudoku.Parse("1.....2..3.....4").Solve();
        Console.WriteLine($"{result.Solution} {result.IsUnique} {result.Solution?[1, 2]}");
        Console.WriteLine(Sudoku.Parse("1..1............").Solve().Clash[1]);
        AssertShown("sudoku");
    }

    [Fact]
    public void Colours()
    {
        Graph graph = Graph.Of([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]);
        Console.WriteLine(graph.Colour().Colours);
        Console.WriteLine(graph.Colour(new() { Colours = 2 }).Colouring is null);
        Console.WriteLine(graph.Colourings(new() { ConflictSets = true }).Count());
        AssertShown("colour");
    }

    [Fact]
    public void Matchings()
    {
        Preferences lists = Preferences.Parse("[left]\na: x y\nb: y x\n[right]\nx: b a\ny: a b");
        Console.WriteLine(lists.Match()?.Partners["a"]);
        Console.WriteLine(string.Join("; ", lists.Matchings()));
        AssertShown("match");
    }

    [Fact]
    public void Consequences()
    {
        Consequence answer = Consequence.Decide(Formula.Parse("p | q"), Formula.Parse("p"));
        Console.WriteLine($"{answer.Holds}: {answer.Countermodel}");
        AssertShown("entails");
    }

    [Fact]
    public void Groundness()
    {
        // What the two clauses say of append(x, y, z), given what is known of the call append(t, y, r).
        static Formula Pass(string call) => Formula.Parse($"x & (y <-> z) | (x <-> h & t) & (z <-> h & r) & ({call})");

        // Projection forgets h, t and r. What is left is a truth table over x, y and z.
        static Model[] Table(Formula f) => [.. Solver.Models(f, projectOnto: f.Vocabulary.ParseLiterals("x y z").Select(l => l.Variable))];
        static string Function(Model[] rows) =>
            string.Join(" | ", rows.Select(row => $"{row}".Replace(" ", " & ")).Order(StringComparer.Ordinal));

        string known = "false";
        while (true)
        {
            string next = Function(Table(Pass(known.Replace('x', 't').Replace('z', 'r'))));
            if (Consequence.Decide(Formula.Parse(next), Formula.Parse(known)).Holds)
                break;
            Console.WriteLine(known = next);
        }
        Console.WriteLine(Solver.AreEquivalent(Formula.Parse(known), Formula.Parse("x & y <-> z")));
        AssertShown("entails");
    }

    [Fact]
    public void Implications()
    {
        FormalContext numbers = FormalContext.Of("even", "prime", "square").With("2", "even", "prime").With("9", "square");
        Console.WriteLine(string.Join("; ", numbers.Basis()));

        Exploration state = Exploration.Start(numbers, Formula.Parse("not (prime and square)"));
        Console.WriteLine(state.Question);
        Console.WriteLine(state.WhyNot(["prime", "square"]));
        Console.WriteLine(state.Refute("3", ["prime"]).Question);
        AssertShown("implications");
    }

    private void AssertShown(string page, [System.Runtime.CompilerServices.CallerMemberName] string test = "")
    {
        string source = File.ReadAllText(Path.Join(Root, "tests/RuleDpll.Tests/Problems/PageExamples.cs"));
        string code = Indent().Replace(source.Split($"void {test}()\n    {{\n")[1].Split("        AssertShown")[0], "");
        Assert.Contains(
            $"```csharp\nusing RuleDpll.Problems;\n\n{code}```\n\n```output\n{Console}```",
            File.ReadAllText(Path.Join(Root, "docs/problems", page + ".md"))
        );
    }

    [GeneratedRegex("^ {8}", RegexOptions.Multiline)]
    private static partial Regex Indent();
}
