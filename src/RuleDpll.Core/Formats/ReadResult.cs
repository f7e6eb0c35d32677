using System.Diagnostics.CodeAnalysis;

namespace RuleDpll.Formats;

/// <summary>What was read, or the error that stopped the reading; and the warnings on the way.</summary>
public sealed class ReadResult<T>
    where T : class
{
    internal ReadResult(T value, ImmutableArray<Diagnostic> warnings) => (Value, Warnings) = (value, warnings);

    internal ReadResult(Diagnostic error) => (Error, Warnings) = (error, []);

    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Error is null;

    public T? Value { get; }

    public Diagnostic? Error { get; }

    public ImmutableArray<Diagnostic> Warnings { get; }

    /// <exception cref="InputException">The reading failed.</exception>
    public T GetValueOrThrow() => Succeeded ? Value : throw new InputException(Error);
}

/// <summary>How much of a doubtful input is read.</summary>
public enum Strictness
{
    /// <summary>What has one likely meaning is read, with a warning.</summary>
    Normal,

    /// <summary>Every warning is an error.</summary>
    Strict,

    /// <summary>DIMACS with fewer clauses than it declares is read too, with a warning.</summary>
    Lenient,
}
