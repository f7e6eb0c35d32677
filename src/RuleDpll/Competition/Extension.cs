using System.Runtime.InteropServices;

namespace RuleDpll.Competition;

/// <summary>
/// The clauses that went with their variable. Read newest first, each false one is mended by making its witness
/// true, and that turns a model of what is left into one of the input.
/// </summary>
internal sealed class Extension
{
    // For each clause: its codes, its witness, and its size.
    private readonly List<int> stack = [];

    public void Push(int witness, ReadOnlySpan<int> codes)
    {
        stack.AddRange(codes);
        stack.Add(witness);
        stack.Add(codes.Length);
    }

    /// <summary>The model gives each variable the low bit of its true code.</summary>
    public void Extend(Span<byte> model)
    {
        for (ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(stack); rest is [.., int witness, int size]; rest = rest[..^(size + 2)])
        {
            bool holds = false;
            foreach (int code in rest[^(size + 2)..^2])
                holds |= model[code >> 1] == (code & 1);
            if (!holds)
                model[witness >> 1] = (byte)(witness & 1);
        }
    }
}
