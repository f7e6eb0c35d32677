using RuleDpll.Tests.Engines;

namespace RuleDpll.Tests.Cli;

public sealed class CubeTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Seeded(100)]
    public void Every_assignment_lies_in_exactly_one_cube(Cnf cnf, Seed seed)
    {
        int count = seed.Random.Next(1, 20);
        IReadOnlyList<LiteralList> cubes = Solver.Split(cnf.Formula, count, Limit);
        Assert.Equal(Math.Min(count, 1 << cnf.Formula.Table.VariableCount), cubes.Count);
        Assert.All((cnf with { Clauses = [] }).Models(), model =>
            Assert.Single(cubes, cube => cube.All(literal => model.Contains(literal.ToDimacs())))
        );
    }

    [Theory, InlineData("auto"), InlineData("lookahead"), InlineData("cdcl"), InlineData("rules")]
    public void The_lemmas_of_all_cubes_and_of_the_split_are_one_proof(string algorithm)
    {
        Formula[] formulas =
            algorithm == "rules" ? [Pigeons(5, 4)] : [Pigeons(8, 7), LookaheadTests.Random(3, 80, 420, 1), F("{{1}, {-1}, {2, 3, 4}}")];
        foreach (Formula formula in formulas)
        {
            string file = Write(formula);
            string[] cubes = Run.Of("cube", file, "--count", "5", "--lemmas", box["end.drat"]).Output.Split('\n')[..^1];
            string[] parts =
            [
                .. cubes.Select(cube =>
                {
                    Assert.Equal(20, Run.Of("solve", file, "--assume", cube, "--algorithm", algorithm, "--lemmas", box["part.drat"]).Code);
                    return File.ReadAllText(box["part.drat"]);
                }),
            ];
            int Check(IEnumerable<string> some) =>
                Run.Of("check", file, box.Write("all.drat", string.Concat(some) + File.ReadAllText(box["end.drat"]))).Code;
            Assert.Equal((5, 0, 0), (cubes.Length, Check(parts), Check(parts.Reverse())));
            Assert.True(formula.Count == 3 || Check(parts[1..]) == 1);
        }
    }

    [Fact]
    public void Cubes_of_a_typed_formula_leave_its_helper_variables_alone()
    {
        const string Typed = "(a & b & c) | (d & e & f) | (g & h & i) | (!a & !d & !g) | (!b & !e & !h)";
        string[] cubes = Run.Of("cube", "-e", Typed, "--count", "12").Output.Split('\n')[..^1];
        static int Count(params string[] more) =>
            int.Parse(Run.Of(["solve", "-e", Typed, "--count", .. more]).Output.Split(' ', '\n')[2], null);
        Assert.Equal(Count(), cubes.Sum(cube => Count("--assume", cube)));
    }

    [NeedsProgram("cadical")]
    public void CaDiCaL_reads_the_incremental_format()
    {
        foreach ((Formula formula, int code) in new[] { (Pigeons(6, 5), 20), (Pigeons(5, 5), 10) })
        {
            Run.Of("cube", Write(formula), "--count", "8", "--format", "icnf", "-o", box["f.icnf"]);
            Assert.Equal(code, box.Start("cadical", "-q", "f.icnf").Code);
        }
    }

    [NeedsProgram("parallel", "bash")]
    public void The_recipe_of_the_manual_runs_under_GNU_parallel()
    {
        string page = File.ReadAllText(Path.Join(Root, "docs", "fast.md")),
            recipe = page.Split("```sh\n")[1].Split("```")[0];
        File.Move(Write(Pigeons(7, 6)), box["problem.cnf"]);
        box.Write("ruledpll", $"#!/bin/sh\nexec dotnet '{Path.Join(AppContext.BaseDirectory, "RuleDpll.Cli.dll")}' \"$@\"\n");
        Run run = box.Start("bash", "-c", $"chmod +x ruledpll; export PATH=\"$PWD:$PATH\" HOME=\"$PWD\"\n{recipe.Replace("64", "4")}");
        Assert.True(run.Output.Contains("s VERIFIED"), run.ToString());
    }

    [Theory]
    [InlineData("--count: say how many", "cube")]
    [InlineData("--count: it must be from 1", "cube", "--count", "0")]
    [InlineData("--threads: it must be from 1", "solve", "--threads", "0")]
    [InlineData("--threads: the dpll algorithm has one thread", "solve", "--threads", "2", "--algorithm", "dpll")]
    [InlineData("--threads: a derivation is one sequence", "solve", "--threads", "2", "--proof", "p.trace")]
    [InlineData("--threads: --all and --count", "solve", "--threads", "2", "--count")]
    [InlineData("--order: the lookahead algorithm chooses", "solve", "--algorithm", "lookahead", "--order", "index")]
    [InlineData("--rat: it is about", "solve", "--rat", "--lemmas", "a.drat")]
    [InlineData("--rat: it is for DRAT", "solve", "--rat", "--proof", "a.lrat")]
    [InlineData("--lemmas: ", "solve", "--lemmas", "a.drat", "--proof", "b.drat")]
    public void A_senseless_option_is_refused_by_name(string message, params string[] arguments)
    {
        Run run = Run.Of([.. arguments, "-e", "p | q"]);
        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }

    private string Write(Formula formula) => box.Write("f.cnf", Cnf.Of(formula).ToString());
}
