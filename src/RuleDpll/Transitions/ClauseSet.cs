namespace RuleDpll.Transitions;

/// <summary>
/// The set F, held as its difference from the input. A clause has an id: its index in the input's table, or a
/// later number if it was learnt.
/// </summary>
internal sealed record ClauseSet
{
    private readonly Formula input;
    private readonly Lazy<Dictionary<Clause, int>> inputIds;

    public ClauseSet(Formula input)
    {
        this.input = input;
        inputIds = new(() => input.Clauses.Index().ToDictionary(entry => entry.Item, entry => entry.Index));
        NextId = input.Count;
    }

    public int NextId { get; private init; }

    public IEnumerable<int> Ids => Enumerable.Range(0, input.Count).Where(id => !Forgotten.Contains(id)).Concat(Learnt.Keys);

    public IEnumerable<Clause> Clauses => Ids.Select(id => this[id]);

    public IEnumerable<Clause> Added => Learnt.Values.Select(learnt => learnt.Clause);

    public IEnumerable<Clause> Removed => Forgotten.Select(id => input.Clauses[id]);

    public int AddedCount => Learnt.Count;

    public int RemovedCount => Forgotten.Count;

    private ImmutableSortedDictionary<int, (Clause Clause, int[] Codes)> Learnt { get; init; } =
        ImmutableSortedDictionary<int, (Clause, int[])>.Empty;

    private ImmutableDictionary<Clause, int> LearntIds { get; init; } = [];

    private ImmutableDictionary<int, ImmutableArray<int>> LearntHolders { get; init; } = [];

    private ImmutableSortedSet<int> Forgotten { get; init; } = [];

    public Clause this[int id] => id < input.Count ? input.Clauses[id] : Learnt[id].Clause;

    public ReadOnlySpan<int> CodesOf(int id) => id < input.Count ? input.Table[id] : Learnt[id].Codes;

    public int? IdOf(Clause c) =>
        LearntIds.TryGetValue(c, out int id) || (inputIds.Value.TryGetValue(c, out id) && !Forgotten.Contains(id)) ? id : null;

    /// <summary>The ids of the clauses that hold a code.</summary>
    public ReadOnlySpan<int> Holders(int code)
    {
        ReadOnlySpan<int> ids = input.Table.Occurrences[code];
        if (!Forgotten.IsEmpty)
            ids = ids.ToArray().Where(id => !Forgotten.Contains(id)).ToArray();
        return LearntHolders.TryGetValue(code, out ImmutableArray<int> learnt) ? (int[])[.. ids, .. learnt] : ids;
    }

    public IEnumerable<Clause> Holding(Literal l) =>
        input.Table.CodeOf(l) is >= 0 and int code ? Holders(code).ToArray().Select(id => this[id]) : [];

    /// <summary>Whether l or ¬l occurs.</summary>
    public bool Mentions(Literal l) => input.Table.CodeOf(l) is >= 0 and int code && !(Holders(code).IsEmpty && Holders(code ^ 1).IsEmpty);

    /// <summary>Adds a clause that is not there, under <see cref="NextId"/>.</summary>
    public ClauseSet With(Clause c)
    {
        int[] codes = [.. c.Literals.Select(input.Table.CodeOf)];
        return this with
        {
            Learnt = Learnt.Add(NextId, (c, codes)),
            LearntIds = LearntIds.Add(c, NextId),
            LearntHolders = Changed(codes, ids => ids.Add(NextId)),
            NextId = NextId + 1,
        };
    }

    public ClauseSet Without(int id) =>
        id < input.Count
            ? this with
            {
                Forgotten = Forgotten.Add(id),
            }
            : this with
            {
                Learnt = Learnt.Remove(id),
                LearntIds = LearntIds.Remove(this[id]),
                LearntHolders = Changed(Learnt[id].Codes, ids => ids.Remove(id)),
            };

    private ImmutableDictionary<int, ImmutableArray<int>> Changed(int[] codes, Func<ImmutableArray<int>, ImmutableArray<int>> change) =>
        LearntHolders.SetItems(codes.Select(code => KeyValuePair.Create(code, change(LearntHolders.GetValueOrDefault(code, [])))));
}
