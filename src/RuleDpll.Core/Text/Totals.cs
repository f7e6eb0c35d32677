namespace RuleDpll.Text;

/// <summary>
/// Tells the rows and columns that sum up a table from its data. A label alone decides nothing, since Total is also a
/// firm, Suma a person and sum a variable: the row must hold only figures besides, and each reader has the last word.
/// </summary>
internal static class Totals
{
    private const int LongestLabel = 60;

    // These also count as the first or the last word of a longer label, as in "Total students" and "Group A total".
    private static readonly HashSet<string> Plain = Set(
        "total totals subtotal subtotals totaux totale totali totales totais totaal eindtotaal subtotaal totalt totalsumma ialt "
            + "summe summen gesamt gesamtsumme gesamtzahl gesamtergebnis zwischensumme insgesamt celkem celkom součet razem ogółem łącznie "
            + "összesen yhteensä toplam jumlah ukupno skupaj kokku итого итог всего всього разом общо σύνολο المجموع الإجمالي مجموع סהכ "
            + "合计 总计 小计 合計 總計 総計 小計 합계 총계 कुल รวม ∑"
    );

    // These are names as well, or common words.
    private static readonly HashSet<string> Doubtful = Set(
        "sum sums count average averages avg mean median overall somme somma suma soma summa som tổng tổngcộng сумма ergebnis anzahl "
            + "mittelwert durchschnitt moyenne promedio media média gemiddelde ratarata σ 計 平均 classaverage"
    );

    /// <summary>Whether a cell is a label such as "Total", "Grand total:" or "Summe (12)".</summary>
    public static bool IsLabel(string cell) => IsPlainLabel(cell) || Doubtful.Contains(string.Concat(Words(cell)));

    /// <summary>Whether a cell is a label that is hardly anybody's name.</summary>
    public static bool IsPlainLabel(string cell) =>
        Words(cell) is [var first, ..] words
        && (Plain.Contains(first) || Plain.Contains(words[^1]) || Plain.Contains(string.Concat(words)));

    /// <summary>Whether a cell is a number in any country's spelling, perhaps with a unit, or the formula for one.</summary>
    public static bool IsFigure(string cell) =>
        cell.StartsWith('=')
        || (cell is [.., >= '0' and <= '9'] && double.TryParse(cell, System.Globalization.CultureInfo.InvariantCulture, out _))
        || (
            cell.Any(char.IsAsciiDigit)
            && (cell.Split(' ', 2) is [[>= '0' and <= '9', ..] number, _] ? number : cell).All(c => !char.IsLetter(c) && c != '@')
        );

    /// <summary>The label of a row that has one and otherwise only figures, or a gap before its figures and remarks; or null.</summary>
    public static string? LabelOf(SheetRow row) =>
        row.Cells.FirstOrDefault(cell => cell.Any(c => char.IsLetter(c) || c == '∑')) is { } label
        && IsLabel(label)
        && (
            row.Cells.All(cell => !cell.Any(char.IsLetter) || IsFigure(cell) || IsLabel(cell))
            || (Plain.Contains(string.Concat(Words(label))) && row[row.Cells.IndexOf(label) + 1] == "" && row.Cells.Any(IsFigure))
            || (label.EndsWith(':') && row.Width == 3 && IsFigure(row[1]))
        )
            ? label
            : null;

    /// <summary>The rows less the totals. Each row that could be either gets a warning that says how it was taken.</summary>
    /// <param name="rows">The rows of a table.</param>
    /// <param name="isData">Whether the rest of the table shows that such a row, with this label, is data.</param>
    /// <param name="warn">Takes a line and a message.</param>
    public static SheetRow[] Without(IEnumerable<SheetRow> rows, Func<SheetRow, string, bool> isData, Action<int, string> warn)
    {
        var kept = new List<SheetRow>();
        foreach (SheetRow row in rows)
        {
            string? label = LabelOf(row);
            if (label is not null && !isData(row, label) && (IsPlainLabel(label) || row.Cells.Any(cell => cell.Any(char.IsAsciiDigit))))
            {
                warn(row.Line, "this row is taken as totals, and skipped");
                continue;
            }
            if (label is not null)
                warn(row.Line, $"{Characters.Quote(label)} is taken as a name; if this row holds totals, delete it");
            kept.Add(row);
        }
        return [.. kept];
    }

    /// <summary>The same, where a label is a name if any other row uses it as one. That needs no warning.</summary>
    public static SheetRow[] WithoutUnused(SheetRow[] rows, Func<SheetRow, IEnumerable<string>> names, Action<int, string> warn)
    {
        ILookup<bool, SheetRow> labelled = rows.ToLookup(row => LabelOf(row) is not null);
        if (!labelled.Contains(true))
            return rows;
        HashSet<string> used = new(labelled[false].SelectMany(names), StringComparer.OrdinalIgnoreCase);
        SheetRow[] doubtful = [.. labelled[true].Where(row => !row.Cells.Any(cell => IsLabel(cell) && used.Contains(cell)))];
        HashSet<int> skipped = [.. doubtful.Except(Without(doubtful, (_, _) => false, warn)).Select(row => row.Line)];
        return Array.FindAll(rows, row => !skipped.Contains(row.Line));
    }

    public static string SkippedColumn(string header) => $"the column {Characters.Quote(header)} is taken as totals, and skipped";

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    // An underscore or a digit joins, so that the variables total_cost and sum2 are no labels.
    private static string[] Words(string cell) =>
        cell.Length > LongestLabel
            ? []
            : Array.FindAll(
                cell.Split([' ', '\u00A0', ':', '：', '.', '-', '(', ')', '*', '=', '/', '"'], StringSplitOptions.RemoveEmptyEntries),
                word => word is not ("n" or "N") && !word.All(c => char.IsAsciiDigit(c) || c == ',')
            );
}
