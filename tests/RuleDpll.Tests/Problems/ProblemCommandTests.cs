using System.Text;
using System.Text.Json.Nodes;

namespace RuleDpll.Tests.Problems;

public sealed class ProblemCommandTests : IDisposable
{
    private const string Animals = "name,bird,flies\nsparrow,x,x\nbat,,x\n";

    /// <summary>Version 1 of a saved exploration. It must stay readable.</summary>
    private const string Saved = """
        {"format":"ruledpll-exploration","version":1,"complete":false,
        "implications":[],
        "counterexamples":[
        {"name":"dog","attributes":[]}],
        "attributes":["bird","flies"],
        "constraints":[[1,2,3]]}

        """;

    private static readonly Dictionary<string, string> Samples = new()
    {
        ["sudoku"] = "Rätsel\n1,,,\n,,2,\n,3,,\n,,,4\n",
        ["color"] = "from,to\nKöln,Zürich\nZürich,Besançon\n",
        ["match"] = "[left]\nZoë: x (y z)\nb: y x\n[right]\nx: b Zoë\ny: Zoë b\nz: Zoë\n",
        ["implications"] = "name,süß,groß\nMaus,x,\nBär,x,x\n",
    };

    private readonly Sandbox box = new();

    public static TheoryData<string> Commands => [.. Samples.Keys];

    public void Dispose() => box.Dispose();

    [Theory, MemberData(nameof(Commands))]
    public void Every_encoding_and_separator_gives_the_same_answer(string command)
    {
        string expected = Run.Of(command, box.Write("clean", Samples[command])).Output;
        Assert.NotEmpty(expected);
        foreach ((Encoding encoding, string separator) in new[] { (Encoding.UTF8, ","), (Encoding.Unicode, "\t"), (Encoding.Latin1, ";") })
        {
            File.WriteAllText(box["saved"], Samples[command].Replace(",", separator).Replace("\n", "\r\n"), encoding);
            Assert.Equal(expected, Run.Of(command, box["saved"]).Output);
        }
        Assert.Contains("error: this is not UTF-8", Run.Of(command, box["saved"], "--strict").Error);
    }

    [Theory, MemberData(nameof(Commands))]
    public void Every_command_writes_JSON_by_extension_and_clauses_that_derive_reads(string command)
    {
        string input = box.Write("input", Samples[command]);
        Assert.Equal(new(0, "", ""), Run.Of(command, input, "--algorithm", "dpll", "--timeout", "60", "-o", box["answer.json"]));
        Assert.True((bool)JsonNode.Parse(File.ReadAllText(box["answer.json"]))["complete"]);
        Assert.Equal(new(0, "", ""), Run.Of(command, input, "--cnf", "-o", box["clauses.cnf"]));
        Assert.Equal(new(0, "", ""), Run.Of("derive", box["clauses.cnf"], "--strict", "-o", box["steps.trace"]));
        Assert.Equal(0, Run.Of("check", box["clauses.cnf"], box["steps.trace"]).Code);
        Assert.Equal((2, Samples[command]), (Run.Of(command, input, "-o", input).Code, File.ReadAllText(input)));
    }

    [Theory]
    [InlineData("1 2 | 4 3\n", "sudoku", "1.....2..3.....4", "--encoding", "minimal")]
    [InlineData("2 colours are enough, and 1 is not\n", "colour", "a b\nb c", "--no-symmetry")]
    [InlineData("a: y\nb: x\n", "match", "[left]\na: x y\nb: x y\n[right]\nx: b a\ny: a b")]
    [InlineData("a: y, b: x\n1 stable", "match", "[left]\na: x y\nb: x y\n[right]\nx: b a\ny: a b", "--all")]
    [InlineData("a: y\nb: x\n", "match", "[left]\na: (x y)\nb: x\n[right]\nx: (a b)\ny: a")]
    [InlineData("entailed", "entails", "p | q, p -> r, q -> r", "-e", "r")]
    [InlineData("0 implications", "implications", Animals, "--constraints", "bird | flies, bird -> flies")]
    public void Every_algorithm_serves_every_command(string start, string command, string input, params string[] options) =>
        Assert.All(Enum.GetValues<Algorithm>(), algorithm =>
            Assert.StartsWith(
                start,
                Run.With(
                    input,
                    false,
                    false,
                    [command, "-", .. options, "--algorithm", Text.Keywords.Keyword(algorithm), "--timeout", "60"]
                ).Output
            )
        );

    [Seeded(1500)]
    public void A_damaged_file_gets_an_answer_or_a_message_about_itself(Seed seed)
    {
        Random random = seed.Random;
        (string command, string text) = random.Pick([
            .. Samples.Select(sample => (sample.Key, sample.Value)),
            ("sudoku", "1   |   \n    | 2  \n----+----\n  3 |    \n    |   4\n"),
            ("sudoku", "1...\n..2.\n.3..\n...4\n"),
            ("colour", "p edge 3 2\ne 1 2\ne 2 3\n"),
            ("colour", "a: b c\nb: c\n"),
            ("colour", "a -- b\nb -- c\n"),
            ("match", "side,name,1st\nleft,a + b,x+y\nright,x,a\nright,y,b\n"),
            ("implications", "B\n\n1\n2\n\ng\na\nb\nX.\n"),
        ]);
        for (int edits = random.Next(1, 5); edits > 0 && random.Next(text.Length + 1) is var at; edits--)
        {
            text = text.Remove(at, Math.Min(text.Length - at, random.Pick([0, 0, 1, 3, 12])))
                .Insert(at, $"{random.Pick<char>([.. ",;:|\"\t\n\n  ([)]+-#.0129xae\u200B"])}");
        }

        Run run = Run.With(text, false, false, command, "-");
        Assert.True(run.Code == 0 || run.Error.StartsWith("<stdin>", StringComparison.Ordinal), $"{command}\n{text}\n{run.Error}");
    }

    [Fact]
    public void When_time_runs_out_the_answer_is_unknown_and_no_file_is_touched()
    {
        string[] arguments =
        [
            "entails",
            box.Write("hard.txt", $"{Pigeons(14, 13)}"),
            "-e",
            "false",
            "--algorithm",
            "dpll",
            "--timeout",
            "0.1",
        ];
        Assert.Equal(new(0, "unknown\n", "ruledpll: warning: stopped before the answer was found\n"), Run.Of(arguments));
        Run.Of([.. arguments, "-o", box.Write("old.txt", "kept")]);
        Assert.Equal("kept", File.ReadAllText(box["old.txt"]));
    }

    [Fact]
    public void An_exploration_saves_each_answer_and_resumes()
    {
        string context = box.Write("animals.csv", Animals);
        Run first = Explore("maybe\nno cat: flies\nn\ndog\n\n", context);
        Assert.Contains("cat is no counterexample: it has all of the conclusion.", first.Error);
        Assert.Equal(Saved.Replace("[[1,2,3]]", "[]"), File.ReadAllText(context + ".session.json"));
        Run second = Explore("hen: swims\nyes\n", context);
        Assert.Contains("'swims' is no attribute", second.Error);
        Assert.Equal("bird -> flies\ncounterexample dog: {}\n", second.Output);
        Assert.Equal(Animals, File.ReadAllText(context));
    }

    [Fact]
    public void An_answer_can_be_taken_back() =>
        Assert.Equal("counterexample g: b\n", Explore("undo\nyes\nundo\ng: b\n", box.Write("new.csv", "name,a,b,c\nf,,,x\n")).Output);

    [Fact]
    public void A_saved_exploration_of_version_1_is_read_with_its_constraints()
    {
        string[] arguments = [box.Write("animals.csv", Animals), "--session", box.Write("saved.json", Saved)];
        Assert.Contains("Does everything with bird have flies?", Explore("quit\n", arguments).Error);
        Assert.Equal(Saved, File.ReadAllText(box["saved.json"]));
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "saved by a later version")]
    [InlineData("\"flies\"]", "\"swims\"]", "has other attributes")]
    [InlineData("\"constraints\":", "", "this is no saved exploration")]
    [InlineData(
        "\"implications\":[]",
        "\"implications\":[{\"premise\":[],\"conclusion\":[\"bird\"]}]",
        "the object 'bat' breaks {} -> bird"
    )]
    public void A_saved_exploration_that_does_not_fit_is_refused_and_kept(string part, string changed, string message)
    {
        string text = Saved.Replace(part, changed);
        Run run = Explore("y\n", box.Write("animals.csv", Animals), "--session", box.Write("saved.json", text));
        Assert.Contains(message, run.Error);
        Assert.Equal((2, text), (run.Code, File.ReadAllText(box["saved.json"])));
    }

    private static Run Explore(string answers, params string[] arguments) =>
        Run.With(answers, false, false, ["implications", "--explore", .. arguments]);
}
