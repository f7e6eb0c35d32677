using RuleDpll.Checking.Search;
using RuleDpll.Formats;
using RuleDpll.Proofs;
using RuleDpll.Text;

namespace RuleDpll.Checking.Clausal;

/// <summary>Feeds the kernel: LRAT as it is read, and DRAT once a search has found hints for it. Only the kernel's word verifies.</summary>
internal sealed class ProofChecker(Formula formula, CheckOptions options, CancellationToken cancellation)
{
    private const int CheapConflicts = 500,
        LongProof = 20_000;

    private readonly Numbering numbering = new();

    public Verdict Check(LineReader lines, ProofFormat format)
    {
        lines.Rewind();
        var reader = new ProofReader(lines, format);
        using var blobs = new BlobStore();
        var log = new LemmaLog(formula.Listing.Count, blobs);
        (Violation? violation, long line) =
            format.HasHints() ? CheckLrat(reader, options.Core is null && options.Lrat is null ? null : log)
            : FindHints(reader, log) is { Violation: not null } failure ? failure
            : Replay(log);
        return violation is null
            ? new Verdict.Verified(Answer.Unsatisfiable)
            : new Verdict.Rejected(WithCountermodel(violation)) { Line = line };
    }

    private (Violation?, long Line) CheckLrat(ProofReader reader, LemmaLog? log)
    {
        var kernel = new LratKernel(formula, numbering);

        // The log needs its lemmas numbered without gaps.
        var handles = new SparseArray<int>();
        int HandleOf(int id) =>
            Math.Sign(id)
            * (
                handles[Math.Abs(id)] is > 0 and int handle ? handle
                : Math.Abs(id) <= formula.Listing.Count ? Math.Abs(id)
                : 0
            );
        long missing = 0;
        while (!kernel.IsRefuted && reader.MoveNext())
        {
            foreach (int id in reader.IsDeletion ? reader.Ids : [])
                missing += kernel.Delete(id) ? 0 : 1;
            if (reader.IsDeletion)
                continue;
            ReadOnlySpan<int> lemma = numbering.Encode(reader.Literals);
            if (kernel.Add(reader.Id, lemma, reader.Ids) is { } violation)
                return (violation, reader.Line);
            if (log is null)
                continue;
            int handle = log.NewHandle();
            log.Add(handle, lemma, [.. reader.Ids.ToArray().Select(HandleOf).Where(hint => hint != 0)], reader.Line);
            handles[reader.Id] = handle;
        }
        Note(missing, "of a clause that is not there");
        return !kernel.IsRefuted ? (reader.Damage ?? new Violation.NoRefutation(), reader.Line)
            : log is null ? default
            : Replay(log);
    }

    private (Violation? Violation, long Line) FindHints(ProofReader reader, LemmaLog log)
    {
        var search = new BackwardSearch(formula, numbering, log, options.HonourDeletions, cancellation);
        (Violation? violation, long line) = search.Run(reader);
        Note(search.MissingDeletions, "of a clause that is not there");
        Note(search.IgnoredDeletions, "of a unit or a reason clause; --strict honours these");
        return (violation, line);
    }

    /// <summary>Has a new kernel judge the lemmas that the refutation needs, and writes them and the core if asked to.</summary>
    private (Violation?, long Line) Replay(LemmaLog log)
    {
        // Whatever filled the log is garbage by now. After a long proof, the replay would otherwise come on top of it.
        if (log.Count > LongProof)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        ProofWriter? writer = options.Lrat is { } stream
            ? new(stream, options.BinaryLrat ? ProofFormat.BinaryLrat : ProofFormat.Lrat)
            : null;
        var kernel = new LratKernel(formula, numbering) { Used = writer is null ? null : [] };
        var unused = new HashSet<int>();
        foreach (TrimmedLine line in log.Trimmed(formula.Listing))
        {
            cancellation.ThrowIfCancellationRequested();
            if (line.Lemma is not null && kernel.Add(line.Id, line.Lemma, line.Hints) is { } violation)
                return (violation, line.Line);
            if (line.Lemma is null && options.Core is not null)
                unused.UnionWith(line.Deleted);
            else if (line.Lemma is not null && kernel.Used is { } hints)
                writer?.Add(line.Id, [.. line.Lemma.Distinct().Select(numbering.LiteralOf)], InStandardOrder(hints));
            line.Deleted.ForEach(id => kernel.Delete(id));
            writer?.Delete(line.Lemma is [] ? [] : [.. line.Deleted], formula.Listing.Count);
        }
        writer?.Flush();
        if (options.Core is { } core && kernel.IsRefuted)
        {
            DimacsWriter.WriteListed(
                formula,
                [.. Enumerable.Range(0, formula.Listing.Count).Where(place => !unused.Contains(place + 1))],
                core
            );
        }

        return (kernel.IsRefuted ? null : new Violation.NoRefutation(), 0);
    }

    /// <summary>LRAT lists the groups of a RAT lemma by rising id of their clause, after the hints that they all share.</summary>
    private static int[] InStandardOrder(List<int> hints)
    {
        if (!hints.Exists(hint => hint < 0))
            return [.. hints];
        int[] groups = new int[hints.Count];
        for (int place = 0, group = 0; place < groups.Length; place++)
            groups[place] = group = hints[place] < 0 ? -hints[place] : group;
        return [.. hints.Index().OrderBy(hint => groups[hint.Index]).Select(hint => hint.Item)];
    }

    private void Note(long count, string what)
    {
        if (count > 0)
            options.Note?.Invoke($"ignored {Characters.Counted(count, "deletion")} {what}");
    }

    private Violation WithCountermodel(Violation violation) =>
        violation is Violation.LemmaDoesNotFollow failed
        && failed.Lemma.Literals.All(literal => formula.Table.CodeOf(literal) >= 0)
        && formula.Table.LiteralCount < 1_000_000
        && new Prover(formula.Table, formula.Clauses, cancellation).Countermodel(failed.Lemma, CheapConflicts) is { } model
            ? failed with
            {
                Countermodel = Model.Total(formula.Vocabulary, model),
            }
            : violation;
}
