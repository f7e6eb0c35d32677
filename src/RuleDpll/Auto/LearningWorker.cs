using RuleDpll.Competition;
using RuleDpll.Solving;

namespace RuleDpll.Auto;

internal sealed class LearningWorker(
    ClauseTable table,
    IReadOnlyList<Literal> assumptions,
    Func<Database> create,
    Func<Database, FastSearch> start
) : IWorker
{
    private Database? db;
    private FastSearch? search;

    public long Ticks => table.LiteralCount + (db?.Ticks ?? 0);

    public Outcome? Run(long ticks)
    {
        search ??= start(db = create());
        return search.Run(ticks) switch
        {
            Answer.Satisfiable => Outcome.Of(table, search.Model()),
            Answer.Unsatisfiable when search.Blamed() is var blamed => new(
                Answer.Unsatisfiable,
                [.. assumptions.Where(literal => blamed.Contains(table.CodeOf(literal)))]
            ),
            _ => Outcome.Unknown,
        };
    }

    public void Dispose() => db?.Dispose();
}
