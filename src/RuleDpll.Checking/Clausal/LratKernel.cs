using static RuleDpll.Violation;

namespace RuleDpll.Checking.Clausal;

/// <summary>
/// The judge of every clausal proof. It searches for nothing: a lemma is admitted only if its hints show that adding
/// it keeps a satisfiable formula satisfiable. The input's clauses have the ids 1, 2, … by their place in the file.
/// </summary>
internal sealed class LratKernel
{
    private readonly Numbering numbering;
    private readonly SparseArray<int[]> clauses = new();
    private readonly Stack<int> assigned = [];
    private bool[] isTrue = [];

    // For each code, how often the live clauses hold it.
    private int[] occurrences = [];

    public LratKernel(Formula formula, Numbering numbering)
    {
        this.numbering = numbering;
        for (int place = 0; place < formula.Listing.Count; place++)
            Store(place + 1, numbering.Encode(formula.Listing[place]));
    }

    /// <summary>Whether the input holds the empty clause, or it has been admitted.</summary>
    public bool IsRefuted { get; private set; }

    /// <summary>If set, gets the hints that the last lemma rested on: none that did nothing, and one for every RAT candidate.</summary>
    public List<int>? Used { get; init; }

    /// <summary>False if there is no such clause. Deleting never needs a reason.</summary>
    public bool Delete(int id)
    {
        if (id <= 0 || clauses[id] is not { } clause)
            return false;
        foreach (int code in clause)
            occurrences[code]--;
        clauses[id] = null;
        return true;
    }

    public Violation? Add(int id, ReadOnlySpan<int> lemma, ReadOnlySpan<int> hints)
    {
        if (clauses[id] is not null)
            return new IdInUse(id);
        MakeRoom();
        Used?.Clear();
        Violation? violation = Justify(lemma, hints);
        UndoTo(0);
        if (violation is null)
            Store(id, lemma.ToArray());
        return violation;
    }

    /// <summary>
    /// RUP: with the lemma false, the first hints are units one after another, and then one is false. Or else RAT:
    /// for each clause that holds the negation of the first literal, the same goes for the resolvent.
    /// </summary>
    private Violation? Justify(ReadOnlySpan<int> lemma, ReadOnlySpan<int> hints)
    {
        if (!Falsify(lemma, except: -1))
            return null;
        if (Follow(lemma, ref hints, out bool conflict) is var violation && (violation is not null || conflict))
            return violation;
        if (lemma.IsEmpty)
            return new LemmaDoesNotFollow(Clause.Empty, null, null);

        (int negatedPivot, int shared, int covered) = (lemma[0] ^ 1, assigned.Count, 0);
        var resolved = new HashSet<int>();
        while (hints is [int negatedId, ..])
        {
            hints = hints[1..];
            if (clauses[-negatedId] is not { } other)
                return new UnknownHint(numbering.ClauseOf(lemma), -negatedId);
            bool isCandidate = other.Contains(negatedPivot) && resolved.Add(-negatedId);
            if (isCandidate)
                Used?.Add(negatedId);
            conflict = !isCandidate || !Falsify(other, except: negatedPivot);
            if (!conflict && (Follow(lemma, ref hints, out conflict) ?? (conflict ? null : Fails(lemma, other))) is { } failure)
                return failure;
            covered += isCandidate ? other.AsSpan().Count(negatedPivot) : 0;
            hints = hints.IndexOfAnyInRange(int.MinValue, -1) is >= 0 and int next ? hints[next..] : [];
            UndoTo(shared);
        }

        // A clause needs no hints if its resolvent is true already.
        foreach ((int id, int[]? other) in covered == occurrences[negatedPivot] ? [] : clauses.Entries)
        {
            if (other is null || !other.Contains(negatedPivot) || resolved.Contains(id))
                continue;
            if (Falsify(other, except: negatedPivot))
                return Fails(lemma, other);
            Used?.Add(-id);

            UndoTo(shared);
        }
        return null;
    }

    /// <summary>Takes hints up to a false clause, a negative hint or the end.</summary>
    private Violation? Follow(ReadOnlySpan<int> lemma, ref ReadOnlySpan<int> hints, out bool conflict)
    {
        for (conflict = false; !conflict && hints is [> 0 and int id, ..]; hints = hints[1..])
        {
            if (clauses[id] is not { } clause)
                return new UnknownHint(numbering.ClauseOf(lemma), id);
            int unit = -1;
            foreach (int code in clause)
            {
                if (isTrue[code ^ 1])
                    continue;
                if (unit >= 0 && unit != code)
                    return new HintNotUnit(numbering.ClauseOf(lemma), id, numbering.ClauseOf(clause));
                unit = code;
            }
            conflict = unit < 0;
            if (conflict || !isTrue[unit])
                Used?.Add(id);
            if (!conflict)
                Assign(unit);
        }
        return null;
    }

    /// <summary>Makes the codes false, or returns false if one of them is true.</summary>
    private bool Falsify(ReadOnlySpan<int> codes, int except)
    {
        foreach (int code in codes)
        {
            if (code == except)
                continue;
            if (isTrue[code])
                return false;
            Assign(code ^ 1);
        }
        return true;
    }

    private LemmaDoesNotFollow Fails(ReadOnlySpan<int> lemma, int[] other) =>
        new(numbering.ClauseOf(lemma), numbering.ClauseOf(other), null);

    private void Assign(int code)
    {
        if (!isTrue[code])
            assigned.Push(code);
        isTrue[code] = true;
    }

    private void UndoTo(int count)
    {
        while (assigned.Count > count)
            isTrue[assigned.Pop()] = false;
    }

    private void Store(int id, int[] clause)
    {
        MakeRoom();
        foreach (int code in clause)
            occurrences[code]++;
        clauses[id] = clause;
        IsRefuted |= clause.Length == 0;
    }

    private void MakeRoom()
    {
        if (numbering.Codes <= isTrue.Length)
            return;
        Array.Resize(ref isTrue, 2 * numbering.Codes);
        Array.Resize(ref occurrences, 2 * numbering.Codes);
    }
}
