using System.Diagnostics;
using System.Text;

namespace RuleDpll.Bench.Fuzzing;

/// <summary>Mutates the samples of each reader. An input that gets a kind of reply not seen before becomes a sample too.</summary>
internal static class Fuzzer
{
    private const int LongestInput = 1 << 13,
        MostSamples = 3000;

    private static readonly TimeSpan Stall = TimeSpan.FromSeconds(20);

    private static readonly byte[][] Words =
    [
        .. @"0 -0 -1 2147483647 -2147483648 99999999999 100000000 1e999 % # { } ( ) [ ] , : "" \ ¬ ‖ ᵈ ∅ ⊥ | & $ ^ _ 𝑥 null by to d a c"
            .Split(' ')
            .Concat([" ", "\n", "\r", "\t", "\0", "\uFEFF", "\u0305", "\\ud800", "\nc p show ", "\nc ind "])
            .Select(Encoding.UTF8.GetBytes),
        [0xFF, 0xFF, 0xFF, 0xFF, 0x0F],
    ];

    /// <summary>Gives each of the named readers, or each of all, so many seconds. Returns 1 if anything was found.</summary>
    public static int Run(int seconds, string[] names) =>
        Targets.All().Where(target => names is [] || names.Contains(target.Name)).Sum(target => Run(target, seconds)) > 0 ? 1 : 0;

    private static int Run(Target target, int seconds)
    {
        (List<byte[]> samples, HashSet<string> replies, HashSet<string> faults) = ([.. target.Samples], [], []);
        (var clock, TimeSpan before, long runs) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime, 0);
        for (; clock.Elapsed.TotalSeconds < seconds; runs++)
        {
            byte[] input = Mutated(samples, target.Samples.Length, Random.Shared);
            using var limit = new CancellationTokenSource(Stall);
            try
            {
                string reply = target.Read(input, limit.Token);
                limit.Token.ThrowIfCancellationRequested();
                if (samples.Count < MostSamples && replies.Add(KindOf(reply)))
                    samples.Add(input);
            }
            catch (Exception failure)
            {
                if (!faults.Add(failure.GetType().Name + failure.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("RuleDpll"))))
                    continue;
                string path = Path.Join(Directory.CreateDirectory("artifacts/fuzz").FullName, $"{target.Name}-{faults.Count}");
                File.WriteAllBytes(path, input);
                Console.WriteLine($"{path}: {failure}");
            }
        }

        double busy = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        Console.WriteLine($"{target.Name}: {runs:N0} inputs in {busy:F0} s of CPU, {replies.Count} kinds of reply, {faults.Count} faults");
        return faults.Count;
    }

    // Messages quote the input, so only their own words tell their kind.
    private static string KindOf(string reply) =>
        string.Join(' ', reply.Split(' ').Where(word => word.Length > 3 && word.All(char.IsAsciiLetterLower)).Take(12));

    private static byte[] Mutated(List<byte[]> samples, int given, Random random)
    {
        byte[] Sample() => samples[random.Next(random.Next(2) == 0 ? given : samples.Count)];
        byte[] bytes = Sample();
        for (int edits = 1 << random.Next(4); edits > 0; edits--)
        {
            int place = random.Next(bytes.Length + 1),
                end = Math.Min(bytes.Length, place + random.Next(1 << random.Next(6)));
            byte[] other = Sample();
            byte[] inserted = random.Next(7) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => [.. bytes[place..end].Select(b => char.IsAsciiDigit((char)b) ? (byte)('0' + random.Next(10)) : b)],
                3 => [.. Enumerable.Repeat(bytes[place..end], random.Next(2, 40)).SelectMany(part => part)],
                4 => [.. other.Skip(random.Next(other.Length + 1)).Take(random.Next(60))],
                _ => Words[random.Next(Words.Length)],
            };
            bytes = [.. bytes[..place], .. inserted, .. bytes[end..]];
        }

        return bytes[..Math.Min(bytes.Length, LongestInput)];
    }
}
