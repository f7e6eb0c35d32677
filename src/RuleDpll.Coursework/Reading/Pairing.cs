using RuleDpll.Coursework.Judging;

namespace RuleDpll.Coursework.Reading;

/// <summary>
/// Pairs labels with states. Some write a rule before the state that it gives, some behind it; and some write trails
/// newest first, or keep a true literal as a unit clause. Where the text does not settle that, there are several readings, the likelier
/// first.
/// </summary>
internal static class Pairing
{
    public static IEnumerable<ImmutableArray<Entry>> Readings(Paper paper)
    {
        ImmutableArray<Item> items = AreReversed(paper) ? [.. paper.Items.Select(Reversed)] : paper.Items;
        bool mayFollow = items
            .Zip(items.Skip(1))
            .Any(pair => pair.First.IsState && IsLabel(pair.Second.Entry) && pair.First.Row == pair.Second.Row);
        bool startsWithState = items is [{ IsState: true }, ..];
        yield return Pair(items, labelFollows: mayFollow && startsWithState);
        if (mayFollow)
            yield return Pair(items, labelFollows: !startsWithState);
        if (paper.States.LastOrDefault() is { Formulas: [[_, _, ..] last] } && last.All(c => c.Count < 2))
            yield return [.. Pair(items, labelFollows: mayFollow && startsWithState).Select(KeepingUnits)];
    }

    private static Entry KeepingUnits(Entry entry) =>
        entry.State is { } state ? entry with { State = state with { KeepsUnits = true } } : entry;

    private static bool IsLabel(Entry entry) =>
        entry is { State: null, Kind: EntryKind.Step or EntryKind.OtherBranch } && (entry.Fault is null || entry.Rule is not null);

    private static ImmutableArray<Entry> Pair(ImmutableArray<Item> items, bool labelFollows)
    {
        var entries = new List<Entry>();
        for (int place = 0; place < items.Length; place++)
        {
            (Item item, Item? next) = (items[place], items.ElementAtOrDefault(place + 1));
            Entry entry = item.Entry;
            if (labelFollows && item.IsState && next?.Row == item.Row && IsLabel(next.Entry))
            {
                // Of "(unit 2, 3)" the last step gives the state.
                for (
                    place++;
                    place + 1 < items.Length && items[place + 1] is { Entry.Literal: not null } more && more.Row == item.Row;
                    place++
                )
                {
                    entries.Add(items[place].Entry);
                }
                entries.Add(items[place].Entry with { State = entry.State });
            }
            else if (
                item.IsState
                && place > 0
                && entries[^1] is var last
                && IsLabel(last)
                && !(labelFollows && items[place - 1].Row != item.Row && !item.FollowsArrow)
            )
            {
                entries[^1] = last with { State = entry.State };
            }
            else if (!Repeats(item, next, place > 0 ? items[place - 1] : null))
            {
                entries.Add(entry);
            }
        }
        return [.. entries];
    }

    /// <summary>Whether a label only announces the next, or is the Unit of "Decide + Unit", which the state will show.</summary>
    private static bool Repeats(Item item, Item? next, Item? previous) =>
        (
            item.Entry is { IsLoose: true, Kind: EntryKind.Step } loose
            && next is { Entry: var after }
            && after.Literal == loose.Literal
            && (loose.Literal is not null || after.Rule == loose.Rule)
        )
        || (
            item.Entry is { Rule: Rule.Unit, Literal: null, Clause: null }
            && previous is { IsState: false }
            && previous.Row == item.Row
            && next is { IsState: true }
        );

    private static bool AreReversed(Paper paper)
    {
        ImmutableArray<Assigned>[] trails =
        [
            .. paper.States.Where(state => state.HasMarks).Select(state => state.Trail).OfType<ImmutableArray<Assigned>>(),
        ];
        return trails
                .Zip(trails.Skip(1))
                .Sum(pair =>
                    (pair.Second.AsSpan().EndsWith(pair.First.AsSpan()) ? 1 : 0)
                    - (pair.Second.AsSpan().StartsWith(pair.First.AsSpan()) ? 1 : 0)
                ) > 0;
    }

    private static Item Reversed(Item item) =>
        item.Entry.State is { Trail: { } trail } state
            ? item with
            {
                Entry = item.Entry with { State = state with { Trail = [.. trail.Reverse()] } },
            }
            : item;
}
