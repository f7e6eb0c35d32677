using RuleDpll.Solving;
using RuleDpll.Watched;

namespace RuleDpll;

/// <summary>
/// A clause-learning solver that takes more clauses between calls and keeps what it has learnt. It is the one
/// mutable type of the library: use it from one thread at a time. What it returns is immutable.
/// </summary>
public sealed class IncrementalSolver
{
    private readonly Tally tally = new(null);
    private readonly WatchedEngine engine;
    private Vocabulary vocabulary;

    /// <summary>Starts from a formula, or from no clauses.</summary>
    public IncrementalSolver(Formula? formula = null)
    {
        formula ??= Formula.Empty;
        (engine, vocabulary) = (new(formula, Algorithm.Auto, Strategy.Default, tally, trace: null), formula.Vocabulary);
    }

    /// <summary>Adds a clause for good. Its variables may be new.</summary>
    /// <exception cref="ArgumentException">It mentions a helper variable of the first formula.</exception>
    public void Add(Clause clause)
    {
        ArgumentNullException.ThrowIfNull(clause);
        vocabulary = vocabulary.Including(clause.Literals.AsSpan());
        engine.Add(clause);
    }

    /// <summary>
    /// Solves under assumptions, which hold for this call alone. A model covers every variable met so far, and the
    /// counts are those of all calls. If cancelled it answers unknown, and can be asked again.
    /// </summary>
    /// <exception cref="ArgumentException">An assumption is about a helper variable of the first formula.</exception>
    public Solution Solve(LiteralList assumptions = default, CancellationToken cancellation = default)
    {
        vocabulary = vocabulary.Including([.. assumptions]);
        try
        {
            (Answer answer, Literal[] literals) = engine.Solve(assumptions, cancellation);
            return answer == Answer.Satisfiable
                ? new(answer, tally.Freeze()) { Model = Model.Total(vocabulary, literals) }
                : new(answer, tally.Freeze()) { FailedAssumptions = [.. literals] };
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return new(Answer.Unknown, tally.Freeze());
        }
    }
}
