using RuleDpll.Proofs;

namespace RuleDpll.Checking.Search;

/// <summary>
/// A lemma of a trimmed proof and the ids that nothing needs after it. The first line has no lemma, and deletes the unused input.
/// </summary>
internal readonly record struct TrimmedLine(int Id, int[]? Lemma, int[] Hints, List<int> Deleted, long Line);

/// <summary>
/// Lemmas with their hints, to be trimmed to what the last one needs. They are known by handles, which go on from the
/// input's ids. Hints far outnumber literals, so each lemma is kept packed.
/// </summary>
internal sealed class LemmaLog(int inputs, BlobStore blobs)
{
    private readonly List<(int Handle, int Length, int Blob, long Line)> lemmas = [];
    private byte[] scratch = new byte[256];
    private int issued;

    public int Count => lemmas.Count;

    public int NewHandle() => inputs + ++issued;

    public void Add(int handle, ReadOnlySpan<int> lemma, ReadOnlySpan<int> hints, long line)
    {
        int most = 5 * (lemma.Length + hints.Length),
            used = 0;
        scratch = most > scratch.Length ? new byte[2 * most] : scratch;
        foreach (int code in lemma)
            used += ProofFormats.Pack((uint)code, scratch.AsSpan(used));
        foreach (int hint in hints)
            used += ProofFormats.Pack(ProofFormats.Fold(hint), scratch.AsSpan(used));
        lemmas.Add((handle, lemma.Length, blobs.Add(scratch.AsSpan(0, used)), line));
    }

    /// <summary>For a search that found them last first.</summary>
    public void Reverse() => lemmas.Reverse();

    public IEnumerable<TrimmedLine> Trimmed(Listing input)
    {
        // An input that holds the empty clause needs no lemma, but other checkers look for one.
        if (lemmas.Count == 0)
            Add(NewHandle(), [], [Enumerable.Range(0, inputs).First(place => input[place].IsEmpty) + 1], line: 0);

        // For each handle, the place plus one of the last lemma that needs it; that of the last lemma is past the end.
        (int[] lastUse, int[] ids, var hints) = (new int[inputs + issued + 1], new int[inputs + issued + 1], new List<int>());
        lastUse[lemmas[^1].Handle] = lemmas.Count + 1;
        for (int place = lemmas.Count - 1; place >= 0; place--)
        {
            if (lastUse[lemmas[place].Handle] == 0)
                continue;
            Unpack(place, hints);
            foreach (int hint in hints)
                lastUse[Math.Abs(hint)] = Math.Max(lastUse[Math.Abs(hint)], place + 1);
        }

        yield return new(0, null, [], [.. Enumerable.Range(1, inputs).Where(id => lastUse[id] == 0)], 0);
        for (int place = 0, id = inputs; place < lemmas.Count; place++)
        {
            if (lastUse[lemmas[place].Handle] == 0)
                continue;
            (int[] lemma, int[] renumbered, List<int> deleted) = (Unpack(place, hints), new int[hints.Count], []);
            for (int i = 0; i < renumbered.Length; i++)
            {
                int handle = Math.Abs(hints[i]),
                    hint = handle <= inputs ? handle : ids[handle];
                renumbered[i] = hints[i] < 0 ? -hint : hint;
                if (lastUse[handle] != place + 1)
                    continue;
                deleted.Add(hint);
                lastUse[handle] = -1;
            }
            yield return new(ids[lemmas[place].Handle] = ++id, lemma, renumbered, deleted, lemmas[place].Line);
        }
    }

    private int[] Unpack(int place, List<int> hints)
    {
        (int[] lemma, int count, uint number, int shift) = (new int[lemmas[place].Length], 0, 0, 0);
        hints.Clear();
        foreach (byte next in blobs.Read(lemmas[place].Blob))
        {
            number |= (uint)(next & 127) << shift;
            shift += 7;
            if (next > 127)
                continue;
            if (count < lemma.Length)
                lemma[count++] = (int)number;
            else
                hints.Add(ProofFormats.Unfold(number));
            (number, shift) = (0, 0);
        }
        return lemma;
    }
}
