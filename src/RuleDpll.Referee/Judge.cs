using RuleDpll.Checking;
using RuleDpll.Proofs;
using RuleDpll.Rendering;

namespace RuleDpll.Refereeing;

/// <summary>What the referee makes of one reply. The cases below are the whole family.</summary>
internal abstract record Ruling
{
    private Ruling() { }

    /// <summary>With an unknown answer, nothing was claimed or nothing could be checked.</summary>
    public sealed record Right(Answer Answer) : Ruling;

    public sealed record TimedOut : Ruling;

    /// <summary>The words are only made for the last formula of the shrinking.</summary>
    public sealed record Faulty(FaultKind Kind, Func<string> Reason) : Ruling;
}

/// <summary>Holds a reply against the formula. No ruling rests on our solver's word: its models and proofs are checked too.</summary>
internal static class Judge
{
    private const int TrivialVariables = 12,
        TrivialClauses = 100,
        LongestDerivation = 200;

    public static Ruling Rule(Case current, Reply reply, TimeSpan limit, CancellationToken cancellation)
    {
        Formula formula = current.Formula;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(Math.Min(60 + (4 * limit.TotalSeconds), 2e6)));
        try
        {
            return reply switch
            {
                Reply.Misbehaved(var kind, var reason) => new Ruling.Faulty(kind, () => reason),
                Reply.Answered({ Answer: Answer.Unknown }) => new Ruling.Right(Answer.Unknown),
                Reply.Answered(var claim) => Rule(current, claim, patience.Token),
                _ when formula.Vocabulary.Highest <= TrivialVariables && formula.Listing.Count <= TrivialClauses => new Ruling.Faulty(
                    FaultKind.Hang,
                    () => $"The solver did not end within {limit.TotalSeconds} s, on a formula that a truth table decides at once."
                ),
                _ => new Ruling.TimedOut(),
            };
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new Ruling.Right(Answer.Unknown);
        }
    }

    /// <summary>Our own answer, once the checker has verified its model or its proof.</summary>
    public static Answer Certified(Formula formula, CancellationToken cancellation)
    {
        using var proof = new MemoryStream();
        Solution solution = Solver.SolveProved(formula, proof, ProofFormat.BinaryDrat, cancellation: cancellation);
        cancellation.ThrowIfCancellationRequested();
        proof.Position = 0;
        return
            (
                solution.Model is { } model
                    ? Checker.Check(formula, model)
                    : Checker.Check(formula, proof, "proof", new() { ProofFormat = ProofFormat.BinaryDrat }, cancellation)
            )
                is Verdict.Verified(var answer)
            ? answer
            : throw new InvalidOperationException("The referee's own answer failed its check.");
    }

    private static Ruling Rule(Case current, Claim claim, CancellationToken cancellation)
    {
        Formula formula = current.Formula;
        Verdict? verdict = claim switch
        {
            { Answer: Answer.Satisfiable, Model: { } model } => OutputChecker.Check(
                formula,
                [new Formats.Statement.Values([.. model], Closed: true, Line: 0)],
                cancellation
            ),
            { Answer: Answer.Unsatisfiable, Proof: { } proof } => Checker.Check(
                formula,
                new MemoryStream(proof.ToArray()),
                "proof",
                cancellation: cancellation
            ),
            _ => null,
        };
        if (verdict == new Verdict.Verified(claim.Answer))
            return new Ruling.Right(claim.Answer);
        if ((current.Known?.Invoke(cancellation) ?? Certified(formula, cancellation)) != claim.Answer)
            return new Ruling.Faulty(FaultKind.WrongAnswer, () => WhyWrong(formula, claim.Answer));

        string failure = verdict switch
        {
            Verdict.Rejected rejected => (rejected.Line > 0 ? $"line {rejected.Line}: " : "") + rejected.Reason,
            Verdict.Unreadable(var error) => error.Message,
            _ => "",
        };
        return verdict is null ? new Ruling.Right(claim.Answer)
            : claim.Answer == Answer.Satisfiable
                ? new Ruling.Faulty(FaultKind.FalseModel, () =>
                    $"The formula is satisfiable, but the solver's model [{claim.Model}] is false: {failure}."
                )
            : new Ruling.Faulty(FaultKind.BadProof, () =>
                $"The formula is unsatisfiable, but the solver's proof does not show it: {failure}."
            );
    }

    private static string WhyWrong(Formula formula, Answer claimed)
    {
        if (claimed == Answer.Unsatisfiable)
        {
            return $"The solver says unsatisfiable, but it missed this model: "
                + $"{string.Join(' ', Solver.Solve(formula).Model?.Literals ?? [])}";
        }

        using var derivation = new StringWriter();
        Renderer.Write(Solver.Derive(formula), derivation, new() { LastStep = LongestDerivation });
        return $"The solver says satisfiable, but the formula has no model. Our derivation:\n\n{derivation.ToString().TrimEnd()}";
    }
}
