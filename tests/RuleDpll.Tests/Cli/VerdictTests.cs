using System.Globalization;
using System.Numerics;
using RuleDpll.Cli;
using RuleDpll.Cli.Terminal;
using RuleDpll.Text;

namespace RuleDpll.Tests.Cli;

/// <summary>Formats, exit codes and counts: the places where a right result can turn into a wrong verdict.</summary>
public sealed class VerdictTests : IDisposable
{
    private const string Square = "{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}",
        Counted = "p cnf 4 2\n1 2 0\n-1 3 4 0\n";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Five_bytes_that_fit_both_binary_formats_are_verified() =>
        Assert.Equal(
            new Run(0, "c the formula is unsatisfiable\ns VERIFIED\n", ""),
            Run.Of("check", Stored("tiny.cnf"), Stored("tiny-binary.drat"))
        );

    [Theory]
    [InlineData("trace", "drat"), InlineData("drat", "lrat"), InlineData("lrat", "trace")]
    [InlineData("binary-drat", "binary-lrat"), InlineData("binary-lrat", "binary-drat")]
    public void A_named_format_goes_to_any_file_and_is_the_only_one_read(string format, string other)
    {
        string formula = Stored("all8.cnf");
        Assert.Equal(20, Run.Of("solve", formula, "--proof", box["proof.out"], "--proof-format", format).Code);
        Assert.Equal(0, Run.Of("check", formula, box["proof.out"]).Code);
        Assert.Equal(0, Run.Of("check", formula, box["proof.out"], "--proof-format", format.Replace("binary-", "")).Code);
        Assert.NotEqual(0, Run.Of("check", formula, box["proof.out"], "--proof-format", other).Code);
        Assert.Equal(format.StartsWith("binary", StringComparison.Ordinal), File.ReadAllBytes(box["proof.out"]).Contains((byte)0));
    }

    [Fact]
    public void A_proof_that_holds_in_another_format_than_the_likeliest_says_so() =>
        Assert.StartsWith(
            "c the proof holds as DRAT; it also reads as LRAT, and fails as that\n",
            Run.Of("check", "-e", Square, box.Write("p", "7 1 0 2 0\n8 1 0 0\n")).Output,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(1, "check", "-e", Square, "/dev/null"), InlineData(0, "check", "-e", "{{}}", "/dev/null", "--lrat", "/dev/stdout")]
    [InlineData(20, "solve", "-e", Square), InlineData(10, "solve", "-e", "p cnf 90000 0")]
    [InlineData(10, "solve", "-e", "p cnf 90000 0", "--count"), InlineData(0, "solve", "-e", "p cnf 90 0", "--all")]
    public void A_closed_pipe_changes_no_verdict(int code, params string[] arguments) =>
        Assert.Equal(code, WithClosedPipe([.. arguments.Select(word => word == "/dev/null" ? box.Write("empty", "") : word)]));

    [Fact]
    public void A_trace_that_does_not_show_its_calculus_may_hold_in_either()
    {
        string trace = box.Write("t", "pure 1\npure 2\npure 3\nsat\n");
        Assert.Equal(0, Run.Of("check", "-e", "{{1, 2}, {3}}", trace).Code);
        Assert.Equal(1, Run.Of("check", "-e", "{{1, 2}, {3}}", trace, "--calculus", "rewrite").Code);
        Assert.Equal(
            new Run(0, "ruledpll-trace 1 classical\npure 1\npure 2\npure 3\nsat\n", ""),
            Run.Of("derive", "-e", "{{1, 2}, {3}}", "--from", trace, "--format", "trace")
        );
    }

    [Theory]
    [InlineData("solve", "-"), InlineData("colour", "-"), InlineData("check", "-e", "p", "-")]
    public void Millions_of_empty_lines_are_refused_at_the_stated_limit(params string[] arguments) =>
        Assert.Equal(
            new Run(2, "", "<stdin>:2000001: error: the input has more than the limit of 2,000,000 empty lines\n"),
            Run.With(new string('\n', 3_000_000), false, false, arguments)
        );

    [Theory]
    [InlineData("Total,,1.2e1,"), InlineData("Total,,12,checked")]
    public void A_row_of_totals_with_a_remark_or_an_exponent_is_no_vertex(string row) =>
        Assert.DoesNotContain(
            "Total",
            Run.Of("colour", box.Write("g.csv", $"from,to,km,note\na,b,5,\nb,c,7,\n{row}\n")).Output,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_empty_column_of_totals_is_no_attribute() =>
        Assert.Equal(
            Run.Of("implications", box.Write("a.csv", ",a,b\np,x,\nq,x,x\n")).Output,
            Run.Of("implications", box.Write("b.csv", ",a,b,Total\np,x,,\nq,x,x,\n")).Output
        );

    [Theory]
    [InlineData("x2,3,,\n|,4\n"), InlineData("|u\n\noku X\n-2147483648...\n..2.\n..2.\n.3..\nSUdoku X\n..4\n")]
    public void A_drawing_that_is_no_grid_gets_a_message_about_its_line(string text) =>
        Assert.Matches(@"<stdin>:\d+: error: ", Run.With(text, false, false, "sudoku", "-").Error);

    [UnixFact]
    public void A_referee_with_a_closed_pipe_still_fails_and_saves_the_fault()
    {
        Assert.Equal(1, WithClosedPipe("referee", "--solver", "echo s UNSATISFIABLE", "-o", box["fault"]));
        Assert.True(File.Exists(Path.Join(box["fault"], "reduced.cnf")));
    }

    [Theory]
    [InlineData("c p show 1 2 0\n", 3, ""), InlineData("c ind 1 0\nc ind 2 1 0\n", 3, ""), InlineData("c p show 0\n", 1, "")]
    [
        InlineData("C\tP  SHOW 2 0\nc p show 1 0\n", 3, ""),
        InlineData("c 1 x\nc p show x 0\n", 2, ""),
        InlineData("%\n0\nc ind 1 0\n", 2, "")
    ]
    [InlineData("c ind is the index\nc p cnf 4 2\nc t mc\nc weights are fun\n", 10, ""), InlineData("c p show 1 2\n", 3, "no closing 0")]
    [InlineData("c ind 1 0\nc p show 1 2 0\n", 3, "'c p show' is obeyed"), InlineData("c t pmc\n", 10, "no 'c p show' line")]
    [InlineData("c p weight 1 0.3 0\n", 10, "weights are not used"), InlineData("c weights 0.3 0.7\n", 10, "weights are not used")]
    [
        InlineData("c MUST MULTIPLY BY 2**3\n", 10, "factor"),
        InlineData("c max 1 0\n", 10, "maximised"),
        InlineData("c p xor 1 0\n", 10, "not understood")
    ]
    [InlineData("%\n-2 0\n", 10, "the % on line 4 ends the input")]
    public void A_line_that_changes_the_count_is_obeyed_or_named(string lines, int models, string warning) =>
        Assert.All(["--count", "--all"], way =>
        {
            Run run = Run.Of("solve", "-e", Counted + lines, way);
            Assert.Equal((10, warning == ""), (run.Code, run.Error == ""));
            Assert.Contains($"c models {models}\n", run.Output, StringComparison.Ordinal);
            Assert.Contains(warning, run.Error, StringComparison.Ordinal);
            Assert.Equal(warning == "" ? 10 : 2, Run.Of("solve", "-e", Counted + lines, way, "--strict").Code);
        });

    [Fact]
    public void The_stored_counting_files_give_their_counts()
    {
        Assert.Equal(
            new Run(10, "c projected onto 2 of 4 variables, as the file asks\nc models 3\ns SATISFIABLE\n", ""),
            Run.Of("solve", Stored("show.cnf"), "--count")
        );
        Assert.Equal("c models 2\ns SATISFIABLE\n", Run.Of("solve", Stored("show.cnf"), "--count", "--project", "3").Output);
        Assert.Equal(
            $"{Stored("weight.cnf")}:1: warning: the weights are not used: every model counts as 1\n",
            Run.Of("solve", Stored("weight.cnf"), "--count").Error
        );
        string digits = Run.Of("solve", Stored("free-1m.cnf"), "--count").Output.Split(' ', '\n')[2];
        Assert.Equal(BigInteger.One << 999_999, BigInteger.Parse(digits, CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("9"), InlineData("-1"), InlineData("y"), InlineData("99999999999")]
    public void A_projection_onto_no_variable_stops_a_count_and_nothing_else(string word)
    {
        string text = $"{Counted}c p show {word} 0\n";
        Assert.Equal(
            new Run(2, "", $"-e:4: error: cannot project onto '{word}': it is no variable of the formula\n"),
            Run.Of("solve", "-e", text, "--count")
        );
        Assert.Equal(
            (10, 10),
            (Run.Of("solve", "-e", text, "--strict").Code, Run.Of("solve", "-e", text, "--count", "--project", "1").Code)
        );
    }

    [Seeded(40)]
    public void A_huge_number_has_the_digits_that_the_library_gives_it(Seed seed)
    {
        Random random = seed.Random;
        byte[] bytes = new byte[random.Next(1, 9000)];
        random.NextBytes(bytes);
        BigInteger[] numbers =
        [
            new BigInteger(bytes, isUnsigned: true) << random.Next(40_000),
            BigInteger.Pow(10, bytes.Length) - random.Next(2),
        ];
        Assert.All(numbers, number => Assert.Equal(number.ToString(CultureInfo.InvariantCulture), DecimalDigits.Of(number)));
    }

    [Fact]
    public void Rat_groups_are_written_by_rising_id()
    {
        string lrat = Run.Of("check", Stored("rat.cnf"), Stored("rat.drat"), "--lrat", "/dev/stdout").Output;
        Assert.Contains("-46 5 -47 1 0", lrat, StringComparison.Ordinal);
        foreach (string line in lrat.Split('\n').Where(line => line.Contains(" 0 ", StringComparison.Ordinal)))
        {
            int[] groups = [.. line.Split(" 0 ")[1].Split(' ').Select(int.Parse).Where(hint => hint < 0)];
            Assert.Equal(groups.OrderDescending(), groups);
        }
    }

    [Fact]
    public void Lrat_is_rewritten_with_every_rat_candidate_and_no_idle_hint()
    {
        string loose = box.Write("p", "5 3 -1 0 0\n6 -3 1 0 0\n7 3 0 -6 1 2 4 0\n8 1 0 7 7 6 3 0\n9 0 8 5 3 4 0\n");
        string lrat = Run.Of("check", "-e", Square, loose, "--proof-format", "lrat", "--lrat", "/dev/stdout").Output;
        Assert.Contains("\n6 -3 1 0 -5 0\n", lrat, StringComparison.Ordinal);
        Assert.Contains("\n7 3 0 -6 1 2 0\n", lrat, StringComparison.Ordinal);
        Assert.Contains("\n8 1 0 7 6 0\n", lrat, StringComparison.Ordinal);
    }

    [NeedsProgram("lrat-check")]
    public void Lrat_check_accepts_what_we_write() => Judged("lrat-check", "c VERIFIED", []);

    [NeedsProgram("cake_lpr")]
    public void Cake_lpr_accepts_what_we_write()
    {
        Judged("cake_lpr", "s VERIFIED UNSAT", []);
        Judged("cake_lpr", "s VERIFIED UNSAT", ["--binary"]);
    }

    [Fact]
    public void A_long_derivation_starts_with_a_hint_on_a_terminal_alone()
    {
        string pigeons = Cnf.Of(Pigeons(7, 6)).ToString();
        string Errors(bool terminal, params string[] more) => Run.With("", terminal, false, ["derive", "-e", pigeons, .. more]).Error;
        Assert.Matches("^ruledpll: hint: this derivation has over 1,000 steps; .*solve.*--steps.*--core", Errors(true));
        Assert.Equal(("", ""), (Errors(false), Errors(true, "--steps", "..9")));
    }

    private static string Stored(string name) => Path.Join(Root, "tests/RuleDpll.Tests/Cli/Verdicts", name);

    private static int WithClosedPipe(params string[] arguments) =>
        Application.Run(arguments, new Session(new MemoryStream(), new ClosedPipe(), new MemoryStream()));

    private void Judged(string checker, string approval, string[] form)
    {
        void Judge(string formula) =>
            Assert.Contains($"\n{approval}", "\n" + box.Start(checker, formula, "p.lrat").Output, StringComparison.Ordinal);
        string pigeons = box.Write("f.cnf", Cnf.Of(Pigeons(6, 5)).ToString());
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            Run.Of(["solve", pigeons, "--algorithm", algorithm.Keyword(), "--proof", box["p.lrat"], .. form]);
            Judge(pigeons);
        }

        string more = box.Write("more.cnf", Cnf.Of(Pigeons(10, 9)).ToString());
        Run.Of("solve", more, "--rat", "--proof", box["p.drat"], "--timeout", "100");
        foreach ((string formula, string drat) in new[] { (Stored("rat.cnf"), Stored("rat.drat")), (more, box["p.drat"]) })
        {
            Assert.Equal(0, Run.Of(["check", formula, drat, "--lrat", box["p.lrat"], .. form]).Code);
            Judge(formula);
        }
    }

    private sealed class ClosedPipe : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new ClosedPipeException();
    }
}
