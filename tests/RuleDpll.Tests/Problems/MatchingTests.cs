using System.Text.Json.Nodes;
using RuleDpll.Problems;

namespace RuleDpll.Tests.Problems;

public class MatchingTests
{
    private const string Clean = "[left]\na: x (y z)\nb: y x\n[right]\nx: b a\ny: a b\nz: a\n";

    private static readonly Algorithm[] Propagating = [Algorithm.Auto, Algorithm.Rules, Algorithm.Dpll, Algorithm.Backjump, Algorithm.Cdcl];

    [Seeded]
    public void Plain_lists_get_the_matching_of_Gale_and_Shapley(Seed seed)
    {
        Random random = seed.Random;
        int size = random.Next(1, 13);
        Market market =
            random.Next(2) == 0 ? Market.Random(random, size, 0, size, 1, 0) : Market.Random(random, size, 0, random.Next(1, 13), 0.7, 0);
        Assert.Equal(Market.Show(market.GaleShapley()), $"{Preferences.Parse($"{market}").Match(random.Pick(Propagating), Limit)}");
    }

    [Seeded(600)]
    public void Ties_and_couples_agree_with_brute_force(Seed seed)
    {
        Random random = seed.Random;
        int couples = random.Next(3);
        var market = Market.Random(
            random,
            random.Next(1, 6 - (2 * couples) + (couples / 2)),
            couples,
            random.Next(1, 6),
            random.Pick([0.5, 0.8, 1]),
            random.Pick([0, 0.3, 0.7])
        );
        (int[][] stable, var lists, Algorithm algorithm) = (market.Stable(), Preferences.Parse($"{market}"), random.Pick(Propagating));
        Assert.Equal(stable.Select(Market.Show).Order(), lists.Matchings(algorithm, Limit).Select(matching => $"{matching}").Order());
        Matching largest = lists.Match(algorithm, Limit);
        Assert.Equal(stable.Max(partners => (int?)partners.Count(host => host >= 0)), largest?.Count);
        Assert.True(largest is null || stable.Select(Market.Show).Contains($"{largest}"));
    }

    [Seeded]
    public void Pruning_keeps_every_stable_matching(Seed seed)
    {
        Random random = seed.Random;
        var lists = Preferences.Parse($"{Market.Random(random, random.Next(4, 9), 0, random.Next(4, 9), 0.8, random.Pick([0, 0.1, 0.3]))}");
        string[] All(Algorithm algorithm) => [.. lists.Matchings(algorithm, Limit).Select(matching => $"{matching}").Order()];
        Assert.Equal(All(Algorithm.Cdcl), All(Algorithm.Auto));
    }

    [Fact]
    public void A_couple_can_leave_no_stable_matching()
    {
        const string Lists = "[left]\na + b: x+y\nc: x y\n[right]\nx: a c\ny: c b\n";
        Assert.Equal(new(0, "there is no stable matching\n", ""), Match(Lists));
        Assert.True(
            JsonNode.Parse(Match(Lists, "--format", "json").Output).AsObject().TryGetPropertyValue("matching", out JsonNode none)
                && none is null
        );
    }

    [Fact]
    public void Complete_lists_get_the_lectures_variables_and_its_one_model()
    {
        Formula formula = Preferences.Parse("[left]\n1: 1 2\n2: 1 2\n[right]\n1: 1 2\n2: 1 2").Encode();
        Assert.Equal("m_1_1 ¬m_1_2 m_2_1 m_2_2 w_1_1 ¬w_1_2 w_2_1 w_2_2", $"{Assert.Single(Solver.Models(formula))}");
    }

    [Fact]
    public void The_check_refuses_a_matching_with_a_blocking_pair() =>
        Assert.Throws<InvalidOperationException>(() => new Matching(Preferences.Parse(Clean), [2, -1]));

    [Theory]
    [InlineData("Spring round\r\n\r\n[ LEFT ]\r\na : X, {Y, z}\r\n# late\r\nb: y > x # sure\r\n[Right]\r\nx:\tB A\r\ny: a; b\r\nz: a")]
    [InlineData("[right]\nx: b a\ny: a b\nz: a\n[left]\na: x [y z]\nb: y x")]
    [InlineData("Men:\na: x (y z)\nb: y x\n\nWomen:\nx: b a\ny: a b\nz: a")]
    [InlineData("a: x (y z)\nb: y x\n\nx: b a\ny: a b\nz: a")]
    [InlineData("[left],\n\"a: x, (y z)\",\nb: y x,\n[right],\nx: b a,\ny: a b,\nz: a,")]
    [InlineData("[left],,,\na:,x,(y,z)\nb:,y,x,\n,,,\n[right],,,\nx:,b,a,\ny:,a,b,\nz:,a,,")]
    [InlineData("Spring round;;\n;;\n[left];;\nName;1st;2nd\na;x;(y z)\nb;y;x\n[right];;\nName;1st;2nd\nx;b;a\ny;a;b\nz;a;")]
    [InlineData("left,a,x,\"(y, z)\"\nleft,b,y,x\nright,x,b,a\nright,y,a,b\nright,z,a")]
    [InlineData("Round 2\n\nSide\tName\tPreferences\nRIGHT\tx\tb a\nLeft\ta\tx (y z)\nleft\tb\ty x\nright\ty\ta b\nright\tz\ta")]
    [InlineData("choice 2,choice 1,name,side\n(y z),x,a,pupil\nx,y,b,pupil\na,b,x,tutor\nb,a,y,tutor\n,a,z,tutor")]
    [InlineData("pupil,first choice,second choice\na,x,(y z)\nb,y,x\n,,\ntutor,first choice,second choice\nx,b,a\ny,a,b\nz,a,")]
    [InlineData("pupil,1,2,Notes\na,x,(y z),late\nb,y,x,\nx,b,a,\ny,a,b,\nz,a,,new")]
    [InlineData("[left]\na,x,(y z)\nb,y,x\n[right]\nname,1st,2nd\nx,b,a\ny,a,b\nz,a")]
    [InlineData("left,,\na,x,(y z)\nb,y,x\nright,,\nx,b,a\ny,a,b\nz,a,")]
    public void Every_layout_gives_the_same_clauses(string text) =>
        Assert.Equal(Preferences.Parse(Clean).Encode(), Preferences.Parse(text).Encode());

    [Theory]
    [InlineData("[left]\n1,1,2\n2,1,2\n[right]\n1,2,1\n2,1,2"), InlineData("left,1,1,2\nleft,2,1,2\nright,1,2,1\nright,2,1,2")]
    public void Both_sides_may_be_numbered(string lists) => Assert.Equal(new(0, "1: 2\n2: 1\n", ""), Match(lists));

    [Fact]
    public void Names_may_hold_spaces_signs_and_brackets()
    {
        const string Lists =
            "[left]\nAnn Lee & Bo: St. Mary (North)+A&M\nSmith & Co: A&M\n[right]\nSt. Mary (North): ann lee\nA&M: "
            + "(Bo Smith & Co)\nSt. Mary:";
        Assert.Equal("Ann Lee: St. Mary (North), Bo: A&M", $"{Preferences.Parse(Lists).Match(cancellation: Limit)}");
    }

    [Theory]
    [InlineData("a: x (y z)", "a: x (y w)", "2: error: 'w' is nobody on the right side")]
    [InlineData("z: a", "z: x", "7: error: 'x' is nobody on the left side")]
    [InlineData("b: y x", "b: y x y", "3: error: 'y' is in this list twice")]
    [InlineData("b: y x", "b: (y x", "3: error: a tie is opened and never closed")]
    [InlineData("b: y x", "b: y) x", "3: error: this ')' closes no tie")]
    [InlineData("b: y x", "a: y x", "3: error: 'a' already has a list, on line 2")]
    [InlineData("b: y x", "b y x", "3: error: a list is a name, a colon and the choices")]
    [InlineData("b: y x", "b + c: y x", "3: error: a couple ranks pairs")]
    [InlineData("b: y x", "b + c: y+y", "3: error: 'y+y' gives both of the couple the one place")]
    [InlineData("b: y x", "b: y+x", "3: error: only a couple")]
    [InlineData("z: a", "z + w: a+b", "7: error: couples stand on the left side only")]
    [InlineData("z: a", "[middle]\nz: a", "8: error: 'middle' is a third side")]
    [InlineData("[right]\n", "", "6: error: there is only one side")]
    public void A_fault_is_named_with_its_line(string line, string faulty, string message) =>
        Assert.StartsWith(
            "preferences:" + message,
            Assert.Throws<InputException>(() => Preferences.Parse(Clean.Replace(line, faulty))).Message
        );

    private static Run Match(string lists, params string[] options) => Run.With(lists, false, false, ["match", "-", .. options]);
}
