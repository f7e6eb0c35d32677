using System.Buffers.Text;

namespace RuleDpll.Proofs;

/// <summary>Writes the lines of a clausal proof as they come. Call <see cref="Flush"/> at the end.</summary>
internal sealed class ProofWriter(Stream stream, ProofFormat format)
{
    private const int Room = 16;

    private readonly byte[] buffer = new byte[1 << 16];
    private readonly bool binary = format.IsBinary();
    private int used,
        lastId;

    /// <summary>A lemma. DRAT leaves the id and the hints out.</summary>
    public void Add(int id, ReadOnlySpan<Literal> literals, ReadOnlySpan<int> hints)
    {
        if (binary)
            Mark('a');
        if (format.HasHints())
            Number(lastId = id);
        Literals(literals);
        if (format.HasHints())
            Numbers(hints);
        EndLine();
    }

    /// <summary>A deletion of DRAT.</summary>
    public void Delete(ReadOnlySpan<Literal> literals)
    {
        Mark('d');
        Literals(literals);
        EndLine();
    }

    /// <summary>A deletion of LRAT. As text it repeats the highest id so far, which at first is that of the input's last clause.</summary>
    public void Delete(ReadOnlySpan<int> ids, int inputs)
    {
        if (ids.IsEmpty)
            return;
        if (!binary)
            Number(Math.Max(inputs, lastId));
        Mark('d');
        Numbers(ids);
        EndLine();
    }

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    private void Literals(ReadOnlySpan<Literal> literals)
    {
        foreach (Literal literal in literals)
            Number(literal.ToDimacs());
        Number(0);
    }

    private void Numbers(ReadOnlySpan<int> numbers)
    {
        foreach (int number in numbers)
            Number(number);
        Number(0);
    }

    // Every line ends in a number, and that leaves room for the mark that may start the next.
    private void Mark(char mark)
    {
        buffer[used++] = (byte)mark;
        if (!binary)
            buffer[used++] = (byte)' ';
    }

    private void Number(int number)
    {
        if (used > buffer.Length - Room)
            Flush();
        if (binary)
        {
            used += ProofFormats.Pack(ProofFormats.Fold(number), buffer.AsSpan(used));
            return;
        }
        Utf8Formatter.TryFormat(number, buffer.AsSpan(used), out int length);
        buffer[used + length] = (byte)' ';
        used += length + 1;
    }

    private void EndLine()
    {
        if (!binary)
            buffer[used - 1] = (byte)'\n';
    }
}
