using System.Reflection;
using System.Runtime.CompilerServices;
using RuleDpll.Rendering;

namespace RuleDpll.Tests.Core;

public class ValueTests
{
    [Seeded]
    public void Order_and_repeats_make_no_difference(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        Formula other = (
            cnf with
            {
                Clauses = random.Shuffled(cnf.Clauses.Concat(cnf.Clauses).Select(c => random.Shuffled(c.Concat(c)))),
            }
        ).Formula;
        Assert.Equal(cnf.Formula, other);
        Assert.Equal(cnf.Formula.GetHashCode(), other.GetHashCode());
        Assert.Equal(cnf.Clauses.Select(c => string.Join(' ', c.Distinct().Order())).Distinct().Count(), other.Count);
    }

    [Fact]
    public void Other_clauses_or_names_make_another_formula()
    {
        Assert.NotEqual(F("p | q"), F("p & q"));
        Assert.NotEqual(F("p"), F("q"));
        Assert.NotEqual(C(1, 2), C(1, -2));
    }

    [Fact]
    public void The_generators_reach_the_edge_cases()
    {
        Cnf[] sample = FsCheck.Fluent.Gen.Sample(Generators.Formulas().Generator, 500, new FsCheck.Rnd(7), 50);
        Assert.Contains(sample, cnf => cnf.Clauses is []);
        Assert.Contains(sample, cnf => cnf.Variables > 0 && cnf.Clauses.Any(c => c is []));
        Assert.Contains(sample, cnf => cnf.Formula.Clauses.Any(c => c.IsTautology));
        Assert.Contains(sample, cnf => cnf.Formula.Table.VariableCount < cnf.Variables);
        Assert.Contains(sample, cnf => cnf.Answer == Answer.Unsatisfiable && Solver.Solve(cnf.Formula).Statistics.Conflicts > 4);
    }

    [Fact]
    public void What_is_no_literal_is_refused()
    {
        Assert.ThrowsAny<ArgumentException>(() => L(0));
        Assert.ThrowsAny<ArgumentException>(() => L(int.MinValue));
        Assert.ThrowsAny<ArgumentException>(() => Clause.Of(default(Literal)));
        Assert.ThrowsAny<ArgumentException>(() => Vocabulary.Named("p", "p"));
    }

    [Fact]
    public void Memory_follows_the_input_and_not_its_numbers()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Formula formula = F("p cnf 100000000 2\n100000000 -7 0\n7 0\n");
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            (Solution solution, string trace) = Traced(formula, new() { Algorithm = algorithm });
            Assert.True(solution.Model[new Variable(100_000_000)]);
            AssertVerified(Answer.Satisfiable, Checker.CheckText(formula, trace));
        }
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void One_formula_serves_many_threads()
    {
        Formula formula = Uniform(40, seed: 3);
        string[] traces =
        [
            .. Enumerable
                .Range(0, 16)
                .AsParallel()
                .Select(_ => Trace(Solver.Derive(formula, Calculus.Learning)) + Traced(formula, new()).Trace),
        ];
        Assert.Single(traces.Distinct());
    }

    [Fact]
    public void The_checker_uses_the_core_alone() =>
        Assert.Equal(
            ["RuleDpll.Core"],
            typeof(Checker)
                .Assembly.GetReferencedAssemblies()
                .Select(a => a.Name)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        );

    [Fact]
    public void No_public_member_can_be_set_after_construction()
    {
        Type[] types =
        [
            .. new[]
            {
                typeof(Formula),
                typeof(Solver),
                typeof(Checker),
                typeof(Renderer),
                typeof(Refereeing.Referee),
                typeof(RuleDpll.Coursework.Course),
                typeof(RuleDpll.Problems.Sudoku),
            }.SelectMany(t => t.Assembly.GetExportedTypes()),
        ];
        Assert.DoesNotContain(types.Where(t => !t.IsEnum).SelectMany(t => t.GetFields()), field => !field.IsInitOnly && !field.IsLiteral);
        Assert.DoesNotContain(
            types.SelectMany(t => t.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)),
            p => p.SetMethod is { IsPublic: true } set && !set.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))
        );
    }
}
