using System.Text;
using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Checking;

/// <summary>Judges derivations, proofs and models. It shares no rule logic with the engines, so one bug cannot both make and approve a step.</summary>
public static class Checker
{
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static Verdict Check(Derivation derivation, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(derivation);
        IEnumerable<TraceLine> steps = derivation.Steps.Select(step => new TraceLine(step, 0));
        return TraceChecker.Check(derivation.Formula, derivation.Calculus, derivation.Purity, steps, cancellation);
    }

    /// <summary>Checks that a model makes the formula true, whatever values the variables that it leaves out take.</summary>
    public static Verdict Check(Formula formula, Model model)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(model);
        return ModelChecker.Check(formula, model.IsTrue, CancellationToken.None) is { } violation
            ? new Verdict.Rejected(violation)
            : new Verdict.Verified(Answer.Satisfiable);
    }

    /// <summary>Checks a trace, a solver's output, DRAT or LRAT, told apart by content.</summary>
    public static Verdict CheckText(
        Formula formula,
        string certificate,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) => Check(formula, new MemoryStream(Encoding.UTF8.GetBytes(certificate)), "certificate", options, cancellation);

    /// <summary>Checks any certificate, plain or packed, as it streams in. Messages call the stream <paramref name="source"/>.</summary>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static Verdict Check(
        Formula formula,
        Stream certificate,
        string source,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(certificate);
        try
        {
            return InputFile.Read(certificate, source, long.MaxValue, Check, cancellation);
        }
        catch (InputException failure)
        {
            return new Verdict.Unreadable(failure.Diagnostic);
        }

        Verdict Check(LineReader lines)
        {
            if (Proofs.ProofSniffer.Sniff(lines, formula.Listing.Count) is { } format)
            {
                options?.FoundProof?.Invoke();
                return new Clausal.ProofChecker(formula, options ?? new(), cancellation).Check(lines, format);
            }
            lines.Rewind(last: false);
            if (SolverOutputReader.Applies(lines))
                return OutputChecker.Check(formula, SolverOutputReader.Read(lines), cancellation);
            (Calculus? calculus, Purity? purity, IEnumerable<TraceLine> steps) = TraceReader.Open(lines, formula.Vocabulary);
            return TraceChecker.Check(
                formula,
                options?.Calculus ?? calculus,
                options?.Purity ?? purity ?? Purity.All,
                steps,
                cancellation
            );
        }
    }
}
