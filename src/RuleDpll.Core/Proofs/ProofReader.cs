using System.Runtime.InteropServices;
using RuleDpll.Text;

namespace RuleDpll.Proofs;

/// <summary>A cursor over the lemmas and deletions of a clausal proof. It reads no further than it is asked to.</summary>
internal sealed class ProofReader(LineReader input, ProofFormat format)
{
    private readonly List<int> literals = [],
        ids = [];
    private readonly bool binary = format.IsBinary();
    private byte[] bytes = [];
    private int at,
        end;

    public bool IsDeletion { get; private set; }

    /// <summary>The id of a lemma of LRAT.</summary>
    public int Id { get; private set; }

    /// <summary>DIMACS numbers, as written.</summary>
    public ReadOnlySpan<int> Literals => CollectionsMarshal.AsSpan(literals);

    /// <summary>In LRAT, a lemma's hints or the ids to delete.</summary>
    public ReadOnlySpan<int> Ids => CollectionsMarshal.AsSpan(ids);

    /// <summary>The line on which the entry starts; in a binary proof, the line that it would have as text.</summary>
    public long Line { get; private set; }

    /// <summary>Set if the reading stopped short of the end.</summary>
    public Violation? Damage { get; private set; }

    /// <summary>Whether the damage is only that the input ends inside an entry.</summary>
    public bool IsCutOff { get; private set; }

    /// <summary>False at the end of the proof, or at damage.</summary>
    public bool MoveNext()
    {
        literals.Clear();
        ids.Clear();
        if (!(binary ? StartBinary() : StartText()))
            return false;
        bool hinted = format.HasHints();
        if (hinted && !IsDeletion && Id <= 0)
            return Fail("a lemma's id must be above 0");
        if (!(hinted && IsDeletion) && !ReadList(literals))
            return false;
        foreach (int literal in Literals)
        {
            if (Math.Abs(literal) > Limits.Variables)
                return Fail($"{literal} is past the limit of {Characters.Counted(Limits.Variables, "variable")}");
        }
        return !hinted || ReadList(ids);
    }

    private bool StartBinary()
    {
        if (at == end && !Refill())
            return false;
        Line++;
        IsDeletion = bytes[at] == 'd';
        if (bytes[at++] != 'a' && !IsDeletion)
            return Fail($"an entry starts with byte {bytes[at - 1]}, not with 'a' or 'd'");
        return !format.HasHints() || IsDeletion || ReadId();
    }

    private bool StartText()
    {
        if (!SkipBlanks())
            return false;
        Line = input.Number;
        if (format.HasHints() && !(ReadId() && (SkipBlanks() || CutOff())))
            return false;
        IsDeletion = bytes[at] == 'd';
        at += IsDeletion ? 1 : 0;
        return true;
    }

    private bool ReadId()
    {
        bool read = binary ? ReadBinary(out int id) : ReadText(out id);
        Id = id;
        return read;
    }

    private bool ReadList(List<int> list)
    {
        while (binary ? ReadBinary(out int number) : ReadText(out number))
        {
            if (number == 0)
                return true;
            list.Add(number);
        }
        return false;
    }

    private bool ReadBinary(out int number)
    {
        number = 0;
        ulong folded = 0;
        for (int shift = 0; shift <= 28; shift += 7)
        {
            if (at == end && !Refill())
                return CutOff();
            byte next = bytes[at++];
            folded |= (ulong)(next & 127) << shift;
            if (next > 127)
                continue;
            number = ProofFormats.Unfold((uint)folded);
            return folded is not (1 or > uint.MaxValue) || Fail("a number is -0 or too large");
        }
        return Fail("a number is too large");
    }

    private bool ReadText(out int number)
    {
        number = 0;
        if ((at == end || bytes[at] <= ' ') && !SkipBlanks())
            return CutOff();
        ReadOnlySpan<byte> rest = bytes.AsSpan(at..end);
        int first = rest[0] == '-' ? 1 : 0,
            length = first;
        long value = 0;
        for (; length < rest.Length && (uint)(rest[length] - '0') is var digit and <= 9 && value <= int.MaxValue; length++)
            value = (10 * value) + digit;
        if (length == first || (length < rest.Length && rest[length] > ' ') || value > int.MaxValue || (first == 1 && value == 0))
        {
            return Fail(
                $"{Characters.Quote(Characters.Decode(rest[..Math.Min(rest.Length, 50)]).Split(' ')[0])} is no number that a proof can hold"
            );
        }

        at = Math.Min(end, at + length + 1);
        number = first == 1 ? -(int)value : (int)value;
        return true;
    }

    /// <summary>Goes to the next word, past comments and a solver's answer line. False at the end.</summary>
    private bool SkipBlanks()
    {
        while (true)
        {
            while (at < end && bytes[at] <= ' ')
                at++;
            if (at < end && bytes[at] is not ((byte)'c' or (byte)'C' or (byte)'s'))
                return true;
            if (!input.MoveNext())
                return false;
            (bytes, at, end) = input.Window;
        }
    }

    private bool Refill()
    {
        bool more = input.MoveToNextBlock();
        (bytes, at, end) = input.Window;
        return more;
    }

    private bool CutOff()
    {
        IsCutOff = true;
        return Fail("it ends before its closing 0, so the proof may be cut off");
    }

    private bool Fail(string cause)
    {
        Damage = new Violation.DamagedProof(cause);
        return false;
    }
}
