using System.Text;
using RuleDpll.Text;

namespace RuleDpll.Tests.Core;

public class SpreadsheetTests
{
    private const string People = "name,town\r\nZoë Šmid,“Köln” – €\r\n";

    [Theory]
    [InlineData("utf-8", false), InlineData("utf-8", true), InlineData("windows-1252", false), InlineData("utf-32", true)]
    [InlineData("utf-16", true), InlineData("utf-16", false), InlineData("utf-16BE", true), InlineData("utf-16BE", false)]
    public void Every_encoding_gives_the_same_lines(string name, bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(People)];
        Assert.Equal(["name,town", "Zoë Šmid,“Köln” – €"], TextFile.Read(new MemoryStream(bytes), "f").Lines.ToArray());
    }

    [Fact]
    public void A_stray_byte_does_not_spoil_the_rest_of_its_line()
    {
        TextFile file = TextFile.Read(new MemoryStream([.. "a\nZo"u8, 0xEB, .. ",Köln,Zürich"u8]), "f");
        Assert.Equal(("Zoë,Köln,Zürich", 2), (file.Lines[1], file.FirstGuessed));
    }

    [Theory]
    [InlineData("name\nab\0\0c", "f:2: error: this is a binary file, not text")]
    [InlineData("a,b\n1,\"2\n3,4\n", "f:2: error: a quote opens a cell here and is never closed")]
    public void What_is_no_table_is_refused_with_its_line(string text, string message) =>
        Assert.Equal(message, Assert.Throws<InputException>(() => Spreadsheet.Rows(TextFile.Of(text, "f"))).Message);

    [Theory]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 20, 0 }), InlineData(new byte[] { 0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1 })]
    public void A_workbook_is_named_as_such(byte[] start) =>
        Assert.Contains("office document", Assert.Throws<InputException>(() => TextFile.Read(new MemoryStream(start), "f")).Message);

    [Theory]
    [InlineData("a,b\r1,2\r", "1:a/b 2:1/2")]
    [InlineData("a;b\nDoe, J;1,5\n", "1:a/b 2:Doe, J/1,5")]
    [InlineData("a\tb\n1;2\t3,4\n", "1:a/b 2:1;2/3,4")]
    [InlineData("a|b\n1|2", "1:a/b 2:1/2")]
    [InlineData("a,b\nx,unit p; sat\ny,p | q; r\n", "1:a/b 2:x/unit p; sat 3:y/p | q; r")]
    [InlineData("Logic, 2026\n\na;b\n;\n1;2\n", "1:Logic, 2026 3:a/b 5:1/2")]
    [InlineData("sep=;\na,b;c\n", "2:a,b/c")]
    [InlineData("\"a;b\",c\n\"d;e\",f\n", "1:a;b/c 2:d;e/f")]
    [InlineData(" a ,\u00A0\"b \"\"c\"\"\" \n\"1\n2\",\"\"\n5\",6\u001A", "1:a/b \"c\" 2:1\n2/ 4:5\"/6")]
    [InlineData("Ann\nBob\n", "1:Ann 2:Bob")]
    [InlineData("", "")]
    public void Rows_are_split_by_the_separator_that_fits(string text, string rows) =>
        Assert.Equal(
            rows,
            string.Join(' ', Spreadsheet.Rows(TextFile.Of(text, "f")).Select(row => $"{row.Line}:{string.Join('/', row.Cells)}"))
        );

    [Seeded]
    public void Quoted_cells_read_back_as_they_were_written(Seed seed)
    {
        Random random = seed.Random;
        char separator = random.Pick([',', ';', '\t']);
        int width = random.Next(2, 5);
        string Cell() => $"x{new string(random.GetItems<char>(",;\t\"\n é|", random.Next(4)))}y";
        string[][] rows = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Enumerable.Range(0, width).Select(_ => Cell()).ToArray())];
        string text = string.Join(
            "\r\n",
            rows.Select(row => string.Join(separator, row.Select(cell => $"\"{cell.Replace("\"", "\"\"")}\"")))
        );
        Assert.Equal(rows, Spreadsheet.Rows(TextFile.Of(text, "f")).Select(row => row.Cells.ToArray()));
    }
}
