namespace RuleDpll;

/// <summary>Input past one of these is refused as soon as it is seen.</summary>
internal static class Limits
{
    public const int Variables = 100_000_000;
    public const int Literals = 500_000_000;
    public const int Nesting = 1_000_000;
    public const int EmptyLines = 2_000_000;
    public const int LineBytes = 1 << 30;
    public const int TypedBytes = 1 << 27;
    public const long UnpackedBytes = 4L << 30;
}
