using System.Net;
using System.Text;

namespace RuleDpll.Coursework.Reading;

/// <summary>Takes the Markdown and the HTML out of a line. Cells end in tabs.</summary>
internal static class Markdown
{
    public static string Plain(string line)
    {
        ReadOnlySpan<char> trimmed = line.AsSpan().Trim();
        if (trimmed.StartsWith("```") || trimmed.Trim("|-:=+_* ").IsEmpty)
            return "";
        if (trimmed is ['|', not '|', ..] && trimmed is [.., '|'])
            line = string.Join('\t', Cells(trimmed[1..^1].ToString()));
        if (line.Contains('<'))
            line = WithoutTags(line);
        if (line.Contains('&') && line.Contains(';'))
            line = WebUtility.HtmlDecode(line);
        return line.Replace("**", "", StringComparison.Ordinal);
    }

    // What follows a line break in a cell is a note on the step.
    private static IEnumerable<string> Cells(string row) =>
        row.Replace(@"\|\|", "‖", StringComparison.Ordinal)
            .Replace("||", "‖", StringComparison.Ordinal)
            .Replace(@"\|", "‖", StringComparison.Ordinal)
            .Split('|')
            .Select(cell => cell.Split("<br>")[0].Replace("\\", "", StringComparison.Ordinal));

    private static string WithoutTags(ReadOnlySpan<char> line)
    {
        var plain = new StringBuilder();
        while (line.IndexOf('<') is >= 0 and int open)
        {
            plain.Append(line[..open]);
            line = line[(open + 1)..];
            int close = line[..Math.Min(line.Length, 10)].IndexOf('>');
            string? meaning = (close < 0 ? "" : line[..close]) switch
            {
                "sup" => "^(",
                "/sup" => ")",
                var tag
                    when tag.TrimStart('/') is "s" or "b" or "i" or "u" or "em" or "del" or "ins" or "sub" or "br" or "code" or "strong" =>
                    "",
                _ => null,
            };
            plain.Append(meaning ?? "<");
            line = meaning is null ? line : line[(close + 1)..];
        }
        return plain.Append(line).ToString();
    }
}
