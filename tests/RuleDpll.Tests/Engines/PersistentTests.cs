using RuleDpll.Persistent;

namespace RuleDpll.Tests.Engines;

/// <summary>Each new version is made from a random old one, and in the end all must still be what the library's collections are.</summary>
public class PersistentTests
{
    private static int Index(Random random) => random.Next(random.Pick([3, 70, 600, 9000, 200_000_000]));

    [Seeded(50)]
    public void An_index_set_is_a_sorted_set(Seed seed)
    {
        Random random = seed.Random;
        int[] start = [.. Enumerable.Range(0, random.Next(8)).Select(_ => Index(random))];
        List<(IndexSet Ours, System.Collections.Immutable.ImmutableSortedSet<int> Theirs)> versions = [([.. start], [.. start])];
        for (int step = 0; step < 200; step++)
        {
            var (ours, theirs) = random.Pick(versions[Math.Max(0, step - 3)..]);
            int index = theirs.Count > 0 && random.Next(2) == 0 ? random.Pick(theirs) : Index(random);
            versions.Add(
                random.Next(3) == 0 ? (ours.Add(index), theirs.Add(index))
                : random.Next(2) == 0 ? (ours.Add(index + 1), theirs.Add(index + 1))
                : (ours.Remove(index), theirs.Remove(index))
            );
        }
        Assert.All(versions, version =>
        {
            Assert.Equal(version.Theirs.ToArray(), version.Ours.ToArray());
            Assert.Equal((version.Theirs.Count, false), (version.Ours.Count, version.Ours.Contains(-1)));
            Assert.Equal(version.Theirs.Intersect(versions[100].Theirs).ToArray(), version.Ours.Intersect(versions[100].Ours).ToArray());
        });
    }

    [Seeded(50)]
    public void A_batch_of_changes_leaves_every_other_version_of_an_array_alone(Seed seed)
    {
        Random random = seed.Random;
        List<(PersistentArray Ours, Dictionary<int, int> Theirs)> versions =
        [
            (PersistentArray.Create(40, i => i), Enumerable.Range(0, 40).ToDictionary(i => i)),
        ];
        for (int batch = 0; batch < 20; batch++)
        {
            (PersistentArray from, Dictionary<int, int> theirs) = random.Pick(versions);
            (PersistentArray.Builder builder, theirs) = (from.ToBuilder(), new(theirs));
            for (int change = 1; change <= 12; change++)
            {
                int index = Index(random);
                builder.Edit(index) = theirs[index] = random.Next();
                if (change % 6 == 0)
                    versions.Add((builder.Freeze(), new(theirs)));
            }
        }
        int[] written = [.. versions.SelectMany(version => version.Theirs.Keys).Distinct()];
        Assert.All(versions, version =>
            Assert.Equal(written.Select(index => version.Theirs.GetValueOrDefault(index)), written.Select(index => version.Ours[index]))
        );
    }
}
