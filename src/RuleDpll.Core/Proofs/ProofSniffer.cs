using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Proofs;

/// <summary>Tells the four proof formats from each other, and from other certificates. A wrong guess can lose a proof but never make one.</summary>
internal static class ProofSniffer
{
    private const int Head = 1 << 16;

    /// <summary>Null if the input is no clausal proof. One with nothing but comments is a DRAT proof with no lemma.</summary>
    public static ProofFormat? Sniff(LineReader lines, int inputClauses)
    {
        // A binary proof may start like text, as in "d 1", but it ends each clause with a NUL, which no text holds.
        ReadOnlySpan<byte> head = lines.Peek(Head);
        if (head is [(byte)'a', ..] || (head is [(byte)'d', ..] && head.Contains((byte)0)))
        {
            return Reach(head, inputClauses, hints: true) > Reach(head, inputClauses, hints: false)
                ? ProofFormat.BinaryLrat
                : ProofFormat.BinaryDrat;
        }

        while (lines.MoveNext())
        {
            string[] words = DimacsLine.Words(DimacsLine.Normalise(lines.Bytes[..Math.Min(lines.Bytes.Length, Head)]));
            // Of the words that start with c, only a rule's name shows a trace.
            if (words is [] || (words[0][0] is 'c' or 'C' && !words[0].StartsWith("conflict", StringComparison.OrdinalIgnoreCase)))
                continue;
            if (
                !(words[0] == "d" || DimacsLine.IsInteger(words[0]))
                || (words is [_, var second, ..] && second is not ("d" or "-") && !DimacsLine.IsInteger(second))
            )
            {
                return null;
            }

            bool isLrat =
                words is [_, "d", ..]
                || (words.SkipLast(1).Contains("0") && long.TryParse(words[0], out long id) && id > inputClauses);
            return isLrat ? ProofFormat.Lrat : ProofFormat.Drat;
        }
        return ProofFormat.Drat;
    }

    /// <summary>How far the bytes keep the shape of a format. With hints a lemma has two lists, and starts with a new id.</summary>
    private static int Reach(ReadOnlySpan<byte> bytes, int inputClauses, bool hints)
    {
        int at = 0;
        bool sawLemma = false;
        while (at < bytes.Length && bytes[at] is (byte)'a' or (byte)'d')
        {
            bool adds = bytes[at++] == 'a';
            if (hints && adds && at < bytes.Length && ((bytes[at] & 1) == 1 || FirstNumber(bytes[at..]) / 2 <= inputClauses))
                break;
            for (int lists = hints && adds ? 2 : 1; lists > 0; lists--)
            {
                int end = bytes[at..].IndexOf((byte)0);
                if (end < 0)
                    return bytes.Length + (sawLemma ? 1 : 0);
                at += end + 1;
            }
            sawLemma |= hints && adds;
        }
        return at + (sawLemma ? 1 : 0);
    }

    private static long FirstNumber(ReadOnlySpan<byte> bytes)
    {
        long number = 0;
        for (int place = 0; place < Math.Min(5, bytes.Length) && (place == 0 || bytes[place - 1] > 127); place++)
            number |= (long)(bytes[place] & 127) << (7 * place);
        return number;
    }
}
