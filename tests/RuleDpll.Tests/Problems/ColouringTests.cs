using System.Text.Json.Nodes;
using System.Xml.Linq;
using RuleDpll.Problems;

namespace RuleDpll.Tests.Problems;

public class ColouringTests
{
    private const string Triangle = "a b\nb c\nc a\n";

    [Seeded]
    public void Every_search_agrees_with_brute_force(Seed seed)
    {
        Random random = seed.Random;
        (int count, int colours, double density) = (random.Next(7), random.Next(4), random.NextDouble());
        (int, int)[] edges = [.. Pairs(count).Where(_ => random.NextDouble() < density)];
        IEnumerable<string> Proper(int k) =>
            Enumerable
                .Range(0, count)
                .Aggregate((IEnumerable<string>)[""], (starts, v) =>
                    starts.SelectMany(start =>
                        "123456"[..k].Where(c => !edges.Any(e => e.Item2 == v && start[e.Item1] == c)).Select(c => start + c)
                    )
                );
        Graph graph = Of(count, edges);
        string Show(IReadOnlyDictionary<string, int> colouring) => string.Concat(graph.Vertices.Select(vertex => colouring[vertex]));
        var options = new ColouringOptions
        {
            Algorithm = random.Pick(Enum.GetValues<Algorithm>()),
            ConflictSets = random.Next(3) == 0,
            NoSymmetry = random.Next(2) == 0,
        };

        int least = Enumerable.Range(0, 7).First(k => Proper(k).Any());
        ColouringResult best = graph.Colour(options, Limit);
        Assert.Equal((least, least, true), (best.Colours, best.Needed, best.IsLeast));
        Assert.Contains(Show(best.Colouring), Proper(least));
        Assert.Equal(colours >= least, graph.Colour(options with { Colours = colours }, Limit).Colouring is not null);
        Assert.Equal(colours >= least, Solver.IsSatisfiable(graph.Encode(colours), Limit));
        Assert.Equal(Proper(colours), graph.Colourings(options with { Colours = colours }, Limit).Select(Show).Order());
    }

    [Seeded(60)]
    public void Breaking_symmetry_loses_no_colouring(Seed seed)
    {
        Random random = seed.Random;
        Graph graph = Of(14, Pairs(14).Where(_ => random.Next(2) == 0));
        int least = graph.Colour(new() { ConflictSets = true }, Limit).Needed;
        // A clique that is too small leaves the most to the order of the other colours.
        Formula Encoded(int colours) => ColourClauses.Encode(graph, colours, [random.Next(14)]).ToFormula(named: false);
        Assert.Equal((false, true), (Solver.IsSatisfiable(Encoded(least - 1), Limit), Solver.IsSatisfiable(Encoded(least), Limit)));
    }

    [Theory, InlineData(3, 11, 20, 4), InlineData(4, 23, 71, 5), InlineData(5, 47, 236, 6)]
    public void Mycielski_graphs_get_their_published_numbers(int order, int vertices, int edges, int colours)
    {
        Graph graph = Mycielski(order);
        Assert.Equal((vertices, edges, colours), (graph.Vertices.Length, graph.Edges.Count(), graph.Colour(cancellation: Limit).Colours));
    }

    [Theory, InlineData(5, 160, 5), InlineData(6, 290, 7), InlineData(7, 476, 7)]
    public void Queen_graphs_get_their_published_numbers(int n, int edges, int colours)
    {
        Graph graph = Of(
            n * n,
            Pairs(n * n)
                .Where(e =>
                    (Math.Abs((e.A / n) - (e.B / n)), Math.Abs((e.A % n) - (e.B % n))) is var (dy, dx) && (dx == 0 || dy == 0 || dx == dy)
                )
        );
        Assert.Equal((edges, colours), (graph.Edges.Count(), graph.Colour(cancellation: Limit).Colours));
    }

    [Fact]
    public void Conflict_sets_jump_as_in_the_figure_of_Robbins_King_and_Howe()
    {
        string[] lines = Colour("p edge 6 4\ne 1 3\ne 2 5\ne 2 6\ne 3 6\n", "--colours", "2", "--algorithm", "conflict-sets", "--explain")
            .Output.Split('\n');
        Assert.Equal(
            ["jump from 6 to 3 on {2, 3}", "jump from 3 to 2 on {1, 2}"],
            lines.Where(line => line.Contains("jump")).Select(line => line.Split(": ")[1])
        );
        Assert.Equal(["red: 1, 4, 5, 6", "green: 2, 3", ""], lines[^3..]);
    }

    [Fact]
    public void A_search_that_runs_out_of_time_gives_its_bounds_and_claims_no_more()
    {
        string edges = string.Concat(Mycielski(7).Edges.Select(edge => $"{edge.From} {edge.To}\n"));
        JsonNode json = JsonNode.Parse(Colour(edges, "--timeout", "1", "--format", "json").Output);
        Assert.False((bool)json["complete"]);
        Assert.True(json["colours"] is null || ((int)json["colours"], (int)json["needed"]) == (8, 2));
    }

    [Fact]
    public void Many_colours_need_no_clause_for_each_pair()
    {
        Graph graph = Graph.Parse("a b");
        Assert.Equal(40 * 39, graph.Colourings(new() { Colours = 40 }, Limit).Count());
        Assert.Equal(2, graph.Colour(new() { Colours = int.MaxValue, Algorithm = Algorithm.Dpll }, Limit).Colours);
    }

    [Seeded(40)]
    public void No_edge_of_a_picture_passes_under_another_vertex(Seed seed)
    {
        Random random = seed.Random;
        (int count, double density) = (random.Next(25), random.Pick([0, 0.1, 0.2, 0.6]));
        Graph graph = Of(count, Pairs(count).Where(_ => random.NextDouble() < density));
        var layout = GraphLayout.Of(graph, [.. graph.Vertices.Select(_ => 46.0)]);
        Assert.Empty(
            from edge in graph.Pairs.Zip(layout.Routes)
            from leg in edge.Second.Zip(edge.Second.Skip(1))
            from t in Enumerable.Range(0, 21).Select(step => step / 20.0)
            from vertex in Enumerable.Range(0, count).Except([edge.First.From, edge.First.To])
            where
                Math.Abs(double.Lerp(leg.First.X, leg.Second.X, t) - layout.Places[vertex].X) < 20
                && Math.Abs(double.Lerp(leg.First.Y, leg.Second.Y, t) - layout.Places[vertex].Y) < 16
            select (edge.First, vertex)
        );
    }

    [Fact]
    public void Names_stay_text_in_pictures_and_become_variables_in_clauses()
    {
        const string Edges = "\"</text><script>\",\"a\\\"\"];b\"\n\"a\\\"\"];b\",a-b\na-b,a b\n";
        string[] labels =
        [
            .. XDocument
                .Parse(Colour(Edges, "--format", "svg").Output)
                .Descendants()
                .Where(e => e.Name.LocalName == "text")
                .Select(e => e.Value),
        ];
        Assert.Subset(labels.ToHashSet(), new HashSet<string> { "</text><script>", "a\\\"];b" });
        Assert.Contains("label=\"a\\\\&quot;];b\\ngreen\"", Colour(Edges, "--format", "dot").Output);
        Assert.Equal(8, F(Colour(Edges, "--cnf").Output).Vocabulary.Names.Count());
    }

    [Theory]
    [InlineData(Triangle), InlineData("a,b\r\nb,c\r\n\r\nc,a\r\nb,a"), InlineData("a;b;\n;;\nb;c;\nc;a;"), InlineData("a\tb\nb\tc\nc\ta")]
    [
        InlineData("My graph\n" + Triangle),
        InlineData("id,source,target,label\n1,a,b,road\n2,b,c,\n3,c,a,rail"),
        InlineData("Borders: 2024\n" + Triangle),
        InlineData("Graph number 1\n" + Triangle),
        InlineData("One long title\nand a second line\n" + Triangle),
        InlineData("a -- b -- c;\nc -- a;"),
        InlineData("a-b\nb-c\nc-a"),
        InlineData("a: b, c\nb: a c\nc:"),
        InlineData("a b 0.5\nb c 2\nc a 1")
    ]
    [
        InlineData("# borders\na b # first\nB c\nc A"),
        InlineData("Source,Target,Weight\na,b,1\nb,c,1\nc,a,1"),
        InlineData("u v\n" + Triangle)
    ]
    [InlineData("Borders of the realm\n" + Triangle), InlineData("Borders\n" + Triangle), InlineData("My graph\n\n" + Triangle)]
    [InlineData("Exams, 2026;\n;\nExam 1;Exam 2\na;b\nb;c\nc;a"), InlineData("Exported,today\nBy,me\n\nFROM,TO\na,b\nb,c\nc,a")]
    [
        InlineData("| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |"),
        InlineData("a\nb\nc\n" + Triangle),
        InlineData("Some borders,\na,b\nb,c\nc,a")
    ]
    public void Every_edge_list_gives_the_same_graph(string text) => Assert.Equal("a b c: a-b a-c b-c", Show(text));

    [Theory]
    [InlineData("c a graph\nP EDGE 3 2\n\nE 1 2\ne\t3\t2\nn 1 7", "1 2 3: 1-2 2-3")]
    [InlineData("A graph\np col 3 1\ne 1 2\ne 2 1", "1 2 3: 1-2")]
    [InlineData("e 1 2\ne 2 3", "1 2 3: 1-2 2-3")]
    [InlineData("p,edge,2,1\ne,1,2,", "1 2: 1-2")]
    [InlineData("left,right\n10,2\n2,0", "0 2 10: 0-2 2-10")]
    [InlineData("c e\ne p\np c", "c e p: c-e c-p e-p")]
    [InlineData("a A\nA b", "a A b: a-A A-b")]
    [InlineData("u v\nv w", "u v w: u-v v-w")]
    [InlineData("node1,node2\nnode3,node4", "node1 node2 node3 node4: node1-node2 node3-node4")]
    [InlineData("p q 3\nq r 1", "p q r: p-q q-r")]
    [InlineData("to,from\nx,y\n,alone", "x y alone: x-y")]
    [InlineData("x y\nalone", "x y alone: x-y")]
    [InlineData("\"New York\" Albany\nZoe\u0308 Albany\nZoë \"New York\"", "New York Albany Zoë: New York-Albany New York-Zoë Albany-Zoë")]
    public void Doubtful_files_are_read_as_they_were_meant(string text, string graph) => Assert.Equal(graph, Show(text));

    [Theory]
    [InlineData("a b\nb b", "2: error: 'b' is joined to itself")]
    [InlineData("p edge 2 2\ne 1 2\ne 2 2", "3: error: '2' is joined to itself")]
    [InlineData("p edge 2 1\ne 1 3", "2: error: '3' is no vertex; they are numbered from 1 to 2")]
    [InlineData("p edge 3 3\ne 1 2", "1: error: the header declares 3 edges, and the file has 1; it may be cut off")]
    [InlineData("p edge 3 1\ne 1", "2: error: an edge is 'e FROM TO'")]
    [InlineData("p edge 2000000000 0", "1: error: a graph is limited to 1,000,000 vertices")]
    [InlineData("p cnf 1 1\n1 0", "1: error: this is a formula")]
    [InlineData("a,b\nb,c,d\nc,a", "2: error: an edge has two ends, and this row has 3 names")]
    [InlineData("a,b\nb,c\nc a", "3: error: this looks like an edge")]
    [InlineData("a,b\nb,\nc,a", "2: error: this edge of 'b' has no other end")]
    [InlineData("a,b\n,c,d", "2: error: an end of this edge has no name")]
    [InlineData("\n", " error: there is no graph")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.StartsWith("graph:" + message, Assert.Throws<InputException>(() => Graph.Parse(text)).Message);

    [Theory]
    [InlineData("3 2\n1 2\n1 3", "if it counts the vertices and edges"), InlineData("exam,clash\na,b\nb,c", "if it is a header")]
    [InlineData("Rome Bern\nrome Oslo", "'rome' is taken as the same vertex as 'Rome'"), InlineData("Tasmania\na b", "taken as a title")]
    public void A_guess_comes_with_a_warning(string text, string warning) => Assert.Contains(warning, Colour(text).Error);

    private static Run Colour(string graph, params string[] options) => Run.With(graph, false, false, ["colour", "-", .. options]);

    private static string Show(string text) =>
        Graph.Parse(text) is var graph
            ? $"{string.Join(' ', graph.Vertices)}: {string.Join(' ', graph.Edges.Select(edge => $"{edge.From}-{edge.To}"))}"
            : "";

    private static IEnumerable<(int A, int B)> Pairs(int count) =>
        Enumerable.Range(0, count).SelectMany(b => Enumerable.Range(0, b).Select(a => (a, b)));

    private static Graph Of(int count, IEnumerable<(int A, int B)> edges) =>
        Graph.Of(edges.Select(e => ($"{e.A}", $"{e.B}")), Enumerable.Range(0, count).Select(v => $"{v}"));

    /// <summary>Each round gives every vertex a twin with its neighbours, and joins the twins to one more vertex.</summary>
    private static Graph Mycielski(int order)
    {
        (int n, (int A, int B)[] edges) = (2, [(0, 1)]);
        for (int round = 1; round < order; round++, n = (2 * n) + 1)
        {
            edges =
            [
                .. edges.SelectMany(e => new[] { e, (e.A, n + e.B), (e.B, n + e.A) }),
                .. Enumerable.Range(n, n).Select(twin => (twin, 2 * n)),
            ];
        }

        return Of(n, edges);
    }
}
