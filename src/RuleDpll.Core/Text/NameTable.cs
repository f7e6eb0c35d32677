namespace RuleDpll.Text;

/// <summary>Names and numbers of variables, one to one. It never changes once built.</summary>
internal sealed class NameTable
{
    private readonly Dictionary<int, string> names = [];
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);

    /// <summary>Keeps the first name for each number and the first number for each name, if it can be a name.</summary>
    public NameTable(IEnumerable<(int Number, string Name)> entries)
    {
        foreach ((int number, string name) in entries)
        {
            if (IsName(name) && !names.ContainsKey(number) && numbers.TryAdd(name, number))
                names.Add(number, name);
        }
    }

    public static NameTable Empty { get; } = new([]);

    public int Count => names.Count;

    public IEnumerable<(Variable Variable, string Name)> Entries =>
        names.OrderBy(entry => entry.Key).Select(entry => (new Variable(entry.Key), entry.Value));

    public string? NameOf(int number) => names.Count == 0 ? null : names.GetValueOrDefault(number);

    public Variable? Find(ReadOnlySpan<char> name) =>
        numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int number) ? new Variable(number) : null;

    // Any other text would pass for a different literal, or act on the terminal that shows it.
    private static bool IsName(string name) =>
        name.Length > 0
        && !Characters.IsNegation(name[0])
        && !name.TrimStart('+').All(char.IsAsciiDigit)
        && !name.Any(c => Characters.IsSpace(c) || Characters.IsUnprintable(c));
}
