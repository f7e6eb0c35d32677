namespace RuleDpll.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private static readonly string Hard = Cnf.Of(Pigeons(14, 13)).ToString();

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("frobnicate", "no command"), InlineData("solve", "give one formula"), InlineData("solve a.cnf -e p", "give one formula")]
    [
        InlineData("solve missing.cnf", "missing.cnf: error: no such file"),
        InlineData("solve .", "directory"),
        InlineData("solve p&q", "put -e before it")
    ]
    [
        InlineData("solve --fast", "'--fast' is no option"),
        InlineData("solve -e p --order", "--order"),
        InlineData("solve -e p --algorithm best", "one of auto, rules")
    ]
    [
        InlineData("solve -e p --timeout 0", "--timeout"),
        InlineData("solve -e p --timeout NaN", "--timeout"),
        InlineData("solve -e p --keep x", "whole number")
    ]
    [
        InlineData("solve -e p --algorithm dpll --uip last", "does not analyse"),
        InlineData("solve -e p --algorithm backjump --keep 3", "does not learn")
    ]
    [
        InlineData("solve -e p --algorithm rules --restarts luby", "does not restart"),
        InlineData("solve -e p --keep 1 --restarts luby", "lose all the work")
    ]
    [InlineData("derive -e p --order activity", "empty"), InlineData("derive -e p --calculus learning --purity open", "no pure rule")]
    [
        InlineData("derive -e p --decide q", "no variable 'q'"),
        InlineData("derive -e p --decide 4", "neither 4 nor"),
        InlineData("solve -e p --project p", "--all")
    ]
    [
        InlineData("solve -e p --all --minimal", "total"),
        InlineData("solve -e p --count --proof x.trace", "one model"),
        InlineData("solve -e p --proof x.txt", ".trace")
    ]
    [
        InlineData("solve -e p --assume p --proof x.trace", "unit clauses"),
        InlineData("solve -e p --algorithm dpll --preprocess --proof x.trace", "resolvent")
    ]
    [
        InlineData("solve -e p --count --project 5", "does not declare"),
        InlineData("solve -e p|q --count --project p --decide q", "not projected")
    ]
    [InlineData("solve -e p --strict --lenient", "opposite"), InlineData("check -e p", "certificate"), InlineData("check - -", "both")]
    [
        InlineData("derive -e p --view tree --format json", "graph: text, dot, svg"),
        InlineData("derive -e p --view table -o x.svg", "no svg form")
    ]
    [
        InlineData("derive -e p -o x.pdf", "convert"),
        InlineData("derive -e p --steps 5..2", "--steps"),
        InlineData("derive -e p --steps x", "no window")
    ]
    [
        InlineData("derive -e p --view graph --conflict 2", "0 conflicts"),
        InlineData("derive -e p --conflict 1", "graph view"),
        InlineData("derive -e p --fragment", "LaTeX")
    ]
    [
        InlineData("derive -e p --view tree --explain", "rows"),
        InlineData("derive -e p --watches --calculus rewrite", "speaks"),
        InlineData("derive -e p --budget 9", "--shortest")
    ]
    [
        InlineData("derive -e p --shortest --calculus learning", "entailed"),
        InlineData("derive -e p --from x --no-pure", "has chosen"),
        InlineData("derive -e p --from x", "no such file")
    ]
    [
        InlineData("solve -e p --binary", ".drat"),
        InlineData("solve -e p --assume p --proof x.drat", "unit clauses"),
        InlineData("referee", "--solver")
    ]
    [
        InlineData("referee --solver no-such-solver", "cannot be started"),
        InlineData("referee --solver 'x", "never closed"),
        InlineData("referee --solver dotnet --shard 3/2", "--shard")
    ]
    [InlineData("solve -e p -o nowhere/at/all", "does not exist")]
    public void Wrong_usage_exits_2_with_its_reason(string arguments, string reason)
    {
        var run = Run.Of(arguments.Split(' '));
        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--help"), InlineData("derive --help"), InlineData("solve -h"), InlineData("check --help")]
    public void Help_ends_on_examples_that_run(string arguments)
    {
        var help = Run.Of(arguments.Split(' '));
        Assert.Equal(0, help.Code);
        box.Write("problem.cnf", "p cnf 2 2\n1 2 0\n-1 0\n");
        Run.Of("derive", box["problem.cnf"], "-o", box["problem.trace"]);
        Assert.All(help.Output.Split("Examples:\n")[1].TrimEnd().Split('\n'), line =>
            Assert.NotEqual(2, DocTests.Shell(line.Trim(), box).Code)
        );
    }

    [Fact]
    public void A_core_and_a_trimmed_proof_are_written_only_if_the_proof_holds()
    {
        string formula = box.Write("f.cnf", "p cnf 3 5\n1 2 0\n3 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
        Run Check(string proof) =>
            Run.With(proof, false, false, "check", formula, "-", "--core", box["core.cnf"], "--lrat", box["out.lrat"]);
        Assert.Equal((1, 2), (Check("0").Code, Check("split 1").Code));
        Assert.Equal(["f.cnf"], box.Files);
        Assert.Equal(0, Check("1 3 0\n1 0\n0").Code);
        Assert.Equal("p cnf 3 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n", File.ReadAllText(box["core.cnf"]));
        Assert.Equal(0, Run.Of("check", formula, box["out.lrat"]).Code);
    }

    [Fact]
    public void The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Run.Of("--version").Output);

    [Fact]
    public void A_model_covers_every_declared_variable() =>
        Assert.Equal(new(10, "s SATISFIABLE\nv -1 2 -3 0\n", ""), Run.With("p cnf 3 1\n2 0", false, false, "solve", "-"));

    [Fact]
    public void Values_may_start_with_a_dash() =>
        Assert.Equal(new(20, "s UNSATISFIABLE\nc failed -2 0\n", ""), Run.Of("solve", "-e", "-1 & (1 | 2)", "--assume", "-2"));

    [Theory]
    [InlineData(true, true, true), InlineData(true, false, false), InlineData(false, true, false)]
    public void Colour_needs_a_terminal_that_allows_it(bool terminal, bool allowed, bool expected)
    {
        Assert.Equal(expected, Run.With("", terminal, allowed, "derive", "-e", "p").Output.Contains('\e'));
        Assert.Equal(expected, Run.With("", terminal, allowed, "derive", "-e", "p &").Error.Contains('\e'));
        Run.With("", terminal, allowed, "derive", "-e", "p", "-o", box["out.txt"]);
        Assert.DoesNotContain('\e', File.ReadAllText(box["out.txt"]));
    }

    [Theory]
    [InlineData("rules"), InlineData("dpll"), InlineData("cdcl")]
    public void A_time_out_says_unknown_and_leaves_an_old_proof_alone(string algorithm)
    {
        string proof = box.Write("old.trace", "precious");
        Assert.Equal(
            new(0, "s UNKNOWN\n", ""),
            Run.With(Hard, false, false, "solve", "-", "--algorithm", algorithm, "--timeout", "0.2", "--proof", proof)
        );
        Assert.Equal(["old.trace"], box.Files);
        Assert.Equal("precious", File.ReadAllText(proof));
    }

    [Fact]
    public void A_stopped_count_or_derivation_claims_nothing()
    {
        Assert.Equal("s UNKNOWN\n", Run.With(Hard, false, false, "solve", "-", "--count", "--timeout", "0.2").Output);
        Assert.Contains(
            "not written",
            Run.With(Hard, false, false, "derive", "-", "--timeout", "0.2", "-o", box["d.txt"]).Error,
            StringComparison.Ordinal
        );
        Assert.Equal(1, Run.With(Hard, false, false, "check", "-", box.Write("t", "learn {}"), "--timeout", "0.2").Code);
        Assert.Equal(["t"], box.Files);
    }

    [Fact]
    public void A_terminal_sees_progress_after_a_second()
    {
        Assert.Matches(@"\r\d+ s.*\r +\r$", Run.With(Hard, true, false, "solve", "-", "--timeout", "2").Error);
        Assert.Empty(Run.With("", true, false, "solve", "-e", "p").Error);
    }

    [Fact]
    public void An_error_or_a_slip_never_clobbers_a_file()
    {
        string formula = box.Write("f.trace", "p & q"),
            old = box.Write("old.txt", "precious");
        Assert.Equal(2, Run.Of("derive", "-e", "p &", "-o", old).Code);
        Assert.Equal(2, Run.Of("derive", formula, "-o", formula).Code);
        Assert.Equal(2, Run.Of("solve", formula, "--proof", Path.Join(box.Path, ".", "f.trace")).Code);
        Assert.Equal(2, Run.Of("solve", formula, "--proof", box["x.trace"], "-o", box["x.trace"]).Code);
        Assert.Equal(["p & q", "precious"], box.Files.Select(name => File.ReadAllText(box[name])));
    }

    [UnixFact]
    public void A_full_disk_is_an_error_and_no_answer() => Assert.All(["full.trace", "full.drat", "full.lrat"], name =>
        {
            File.CreateSymbolicLink(box[name], "/dev/full");
            var run = Run.Of("solve", "-e", "p & ~p", "--proof", box[name]);
            Assert.Equal((2, ""), (run.Code, run.Output));
            Assert.Contains("cannot write", run.Error, StringComparison.Ordinal);
        });

    [Fact]
    public void Check_refuses_what_it_cannot_read_and_rejects_what_stops_short()
    {
        Assert.Equal(2, Run.With("unit p\nblah", false, false, "check", "-e", "p", "-").Code);
        Assert.Equal(1, Run.With("", false, false, "check", "-e", "p", "-").Code);
        Assert.Equal(1, Run.With("decide p\nsat", false, false, "check", "-e", "p", "-", "--calculus", "rewrite").Code);
    }
}
