using RuleDpll.Problems;

namespace RuleDpll.Tests.Problems;

/// <summary>Sets of attributes are bits here, with a the highest, so that lectic order is the order of numbers.</summary>
public class ImplicationTests
{
    private const int Width = 6,
        Everything = (1 << Width) - 1;
    private const string Clean = "name,bird,flies,lays eggs\nsparrow,x,x,x\npenguin,x,,x\nbat,,x,\n";

    private static readonly int[] Sets = [.. Enumerable.Range(0, Everything + 1)];

    [Seeded]
    public void The_basis_has_one_implication_for_each_pseudo_intent(Seed seed)
    {
        Random random = seed.Random;
        int[] objects = random.GetItems(Sets, random.Next(12));
        Assert.Equal(Canonical(objects), Context(objects).Basis(cancellation: Limit).Select(Bits));
    }

    [Seeded]
    public void Constraints_leave_out_exactly_what_follows_from_them_and_the_earlier_ones(Seed seed)
    {
        Random random = seed.Random;
        (string constraints, int[] possible) = SomeConstraints(random);
        int[] objects = random.GetItems(possible, random.Next(8));
        var expected = new List<(int, int)>();
        foreach ((int, int) implication in Canonical(objects).Where(rule => !Models(possible, expected).All(set => Respects(set, rule))))
        {
            expected.Add(implication);
        }

        Assert.Equal(
            expected,
            Context(objects).Basis(F(constraints), random.Pick([Algorithm.Auto, Algorithm.Rules, Algorithm.Dpll]), Limit).Select(Bits)
        );
    }

    [Seeded]
    public void An_exploration_finds_the_basis_of_the_experts_world_however_often_it_is_saved_or_taken_back(Seed seed)
    {
        Random random = seed.Random;
        (string constraints, int[] possible) = random.Next(2) == 0 ? ("true", Sets) : SomeConstraints(random);
        int[] world = random.GetItems(possible, random.Next(1, 10));
        FormalContext start = Context(world[..random.Next(2)]);
        var state = Exploration.Start(start, F(constraints), cancellation: Limit);
        while (state.Question is { } question)
        {
            if (random.Next(4) == 0)
                state.Accept(Limit);
            int[] against = Array.FindAll(world, set => !Respects(set, Bits(question)));
            state = against is [] ? state.Accept(Limit) : state.Refute("new", Names(random.Pick(against)), Limit);
            var saved = new StringWriter();
            ExplorationFile.Write(state, start.Objects.Count(), saved);
            state =
                random.Next(4) > 0
                    ? state
                    : ExplorationFile.Read(Text.TextFile.Of($"{saved}", "saved"), start, null, Algorithm.Auto, Limit);
        }
        Assert.Equal(Context(world).Basis(F(constraints), cancellation: Limit).Select(Bits), state.Accepted.Select(Bits));
    }

    [Fact]
    public void Attributes_may_fill_more_than_one_word()
    {
        string[] names = [.. Enumerable.Range(0, 150).Select(place => $"a{place}")];
        FormalContext chain = Enumerable
            .Range(0, 151)
            .Aggregate(FormalContext.Of(names), (context, count) => context.With("g", names[..count]));
        Assert.Equal(
            Enumerable.Range(1, 149).Reverse().Select(n => $"a{n} -> {string.Join(", ", names[..n])}"),
            chain.Basis(cancellation: Limit).Select(rule => $"{rule}")
        );
    }

    [Theory]
    [InlineData("B\n\n3\n3\n\nsparrow\npenguin\nbat\nbird\nflies\nlays eggs\nXXX\nX.X\n.X.\n")]
    [InlineData("b\r\n2024\r\n3\r\n3\r\nsparrow \r\npenguin\r\nbat\r\n\r\nbird\r\nflies\r\nlays  eggs\r\nxxx\r\nx.x\r\n.x.")]
    [InlineData("Animals, 2026;;;\n;;;\n;bird;flies;lays eggs\nsparrow;TRUE;True;1\n;;;\npenguin;X;FALSE;1,0\nbat;0;yes;0\n")]
    [InlineData("Exported,today\n,kind,habits,\n#,bird,flies,lays eggs,\nsparrow,x,x,x,\npenguin,x,,x,\nbat,,x,,\nTotal,2,2,2,")]
    [InlineData("bird\tflies\tlays eggs\nsparrow\t1\t1\t1\npenguin\t1\t0\t1\nbat\t0\t1\t0")]
    [InlineData("bird,flies,lays eggs,animal\nx,x,x,sparrow\nx,,x,penguin\n,x,,bat")]
    [InlineData("| | bird | flies | lays eggs |\n|---|---|---|---|\n| sparrow | x | x | x |\n| penguin | x | | x |\n| bat | | x | |")]
    public void Every_layout_gives_the_same_context(string text) =>
        Assert.Equal(Show(FormalContext.Parse(Clean)), Show(FormalContext.Parse(text)));

    [Theory]
    [InlineData("a,b\n1,0\n1,1", "a b; object 1: a; object 2: a b")]
    [InlineData(",x,y\nx,,1\ny,,", "x y; x: y; y: ")]
    [InlineData("Exported,today\n,x,y\ng,1,0", "x y; g: x")]
    [InlineData("id,a\n0,1\n1,0", "a; 0: a; 1: ")]
    [InlineData("name,a,b", "a b"), InlineData("Title\n,a,b", "a b")]
    [InlineData("# a remark\n,a,Notes\n#1,x,new\n#2,,", "a; #1: a; #2: ")]
    public void Doubtful_tables_are_read_as_they_were_meant(string text, string context) =>
        Assert.Equal(context, Show(FormalContext.Parse(text)));

    [Theory]
    [InlineData(Clean + "owl,x,x", "5: error: this row has 3 cells, and the header has 4")]
    [InlineData(Clean + "owl,x,x,x,x", "5: error: this row has 5 cells, and the header has 4")]
    [InlineData(",a,b\nowl,x,x,x\nbat,x,", "2: error: this row has 4 cells, and the header has 3")]
    [InlineData(Clean + "owl,x,often,x", "5: error: 'often' under 'flies' is no mark")]
    [InlineData(",a,a\ng,x,", "1: error: the attribute 'a' is named twice")]
    [InlineData("B\n\n2\n2\n\ng\nh\na\nb\nX.\nX", "11: error: this row has 1 mark, and there are 2 attributes")]
    [InlineData("B\n\n2\n2\n\ng\nh\na\nb\nX.", "10: error: 2 objects and 2 attributes need 6 lines of names and marks, and the file has 5")]
    [InlineData("B\n\n1\n1\n\ng\na\n?", "8: error: '?' is no mark")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.StartsWith("context:" + message, Assert.Throws<InputException>(() => FormalContext.Parse(text)).Message);

    [Theory]
    [InlineData("BIRD -> flies", "<stdin>:3: error: the object 'penguin' breaks the constraints: nothing can have bird but lack flies")]
    [InlineData(
        "\"lays eggs\" -> not flies",
        "<stdin>:2: error: the object 'sparrow' breaks the constraints: nothing can have flies and lays eggs"
    )]
    [InlineData("bird -> swims", "--constraints:1: error: 'swims' is no attribute; they are bird, flies, lays_eggs")]
    [InlineData("missing.txt", "missing.txt: error: no such file")]
    public void Constraints_that_do_not_fit_are_an_error(string constraints, string message) =>
        Assert.Equal(new(2, "", message + "\n"), Run.With(Clean, false, false, "implications", "-", "--constraints", constraints));

    private static string Show(FormalContext context) =>
        string.Join(
            "; ",
            context.Objects.Select(row => $"{row.Name}: {string.Join(' ', row.Attributes)}").Prepend(string.Join(' ', context.Attributes))
        );

    private static string[] Names(int set) =>
        [
            .. Enumerable
                .Range(0, Width)
                .Where(place => ((set << place) & (1 << (Width - 1))) != 0)
                .Select(place => $"{(char)('a' + place)}"),
        ];

    private static (int, int) Bits(Implication rule) =>
        (Sets.First(set => Names(set).SequenceEqual(rule.Premise)), Sets.First(set => Names(set).SequenceEqual(rule.Conclusion)));

    private static FormalContext Context(int[] objects) =>
        objects.Aggregate(FormalContext.Of(Names(Everything)), (context, set) => context.With("g", Names(set)));

    private static bool Respects(int set, (int Premise, int Conclusion) rule) =>
        (rule.Premise & ~set) != 0 || (rule.Conclusion & ~set) == 0;

    private static IEnumerable<int> Models(int[] sets, List<(int, int)> rules) => sets.Where(set => rules.All(rule => Respects(set, rule)));

    /// <summary>By the definition: a pseudo-intent is not closed, and holds the closure of each pseudo-intent inside it.</summary>
    private static List<(int, int)> Canonical(int[] objects)
    {
        var basis = new List<(int, int)>();
        foreach (int set in Models(Sets, basis))
        {
            int closure = objects.Where(has => (set & ~has) == 0).Aggregate(Everything, (shared, has) => shared & has);
            if (closure != set)
                basis.Add((set, closure & ~set));
        }
        return basis;
    }

    /// <summary>A disjunction of cubes, long enough at times to need helper variables, and the sets that satisfy it.</summary>
    private static (string, int[]) SomeConstraints(Random random)
    {
        (int Has, int Lacks)[] cubes =
        [
            .. Enumerable
                .Range(0, random.Next(1, 7))
                .Select(_ => (Fixed: random.Next(64) & random.Next(64), Values: random.Next(64)))
                .Select(c => (c.Fixed & c.Values, c.Fixed & ~c.Values)),
        ];
        return (
            string.Join(
                " | ",
                cubes.Select(cube =>
                    string.Join(" & ", Names(cube.Has).Concat(Names(cube.Lacks).Select(name => "~" + name)).Append("true"))
                )
            ),
            Array.FindAll(Sets, set => cubes.Any(cube => (cube.Has & ~set) == 0 && (cube.Lacks & set) == 0))
        );
    }
}
