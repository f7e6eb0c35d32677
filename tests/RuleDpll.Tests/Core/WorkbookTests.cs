using System.IO.Compression;
using RuleDpll.Problems;
using RuleDpll.Text;

namespace RuleDpll.Tests.Core;

public class WorkbookTests
{
    private static TextFile Read(byte[] bytes) => TableFile.Read(new PeekableStream(new MemoryStream(bytes)), "f");

    private static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Read(bytes)).Diagnostic.Message;

    [Fact]
    public void Cells_keep_their_rows_and_columns_also_from_a_pipe() =>
        Assert.Equal(
            ["1:a, b;c//\"d\"", "3:/20260001/e\tf"],
            Spreadsheet.Rows(Read(Xlsx.Of("a, b;c||\"d\"\n\n|20260001|e\tf"))).Select(row => $"{row.Line}:{string.Join('/', row.Cells)}")
        );

    [Theory]
    [InlineData("colour", "from|to\nNew York|Albany\nAlbany|Troy")]
    [InlineData("colour", "a: b c\nb: c")]
    [InlineData("implications", "|flies|bird\nowl|x|x\nemu||x\ncat||")]
    [InlineData("match", "side|name|1st|2nd\nleft|Ann Lee|x|y\nleft|Bo|x|\nright|x|Bo|Ann Lee\nright|y|Ann Lee|")]
    [InlineData("sudoku", "1|||\n||2|\n|3||\n|||4")]
    public void A_workbook_gives_the_answer_of_its_csv_whatever_its_name(string command, string rows)
    {
        using var box = new Sandbox();
        File.WriteAllBytes(box["book"], Xlsx.Of(rows));
        Run expected = Run.Of(command, box.Write("table.csv", rows.Replace('|', ',')));
        Assert.Equal(new(0, expected.Output, ""), Run.Of(command, box["book"]));
    }

    [Fact]
    public void A_class_may_be_a_workbook()
    {
        using var box = new Sandbox();
        File.WriteAllBytes(box["class.xlsx"], Xlsx.Of("Name|ID\nAnn Lee|1001\nCy Ng|1003"));
        Assert.Equal(0, Run.Of("exercise", "-o", box["set"], "--students", box["class.xlsx"]).Code);
        Assert.Equal("task,name,id\n01,Ann Lee,1001\n02,Cy Ng,1003\n", File.ReadAllText(box["set/tasks.csv"]));
    }

    [Fact]
    public void A_grid_whose_last_row_is_empty_is_completed_with_a_warning()
    {
        using var box = new Sandbox();
        File.WriteAllBytes(box["s.xlsx"], Xlsx.Of("1||\n||2\n|4|"));
        ReadResult<IReadOnlyList<Sudoku>> read = Sudoku.ReadFile(box["s.xlsx"]);
        Assert.Equal("1.....2..4......", Assert.Single(read.GetValueOrThrow()).ToString());
        Assert.Contains("taken as 4×4", Assert.Single(read.Warnings).Message);
    }

    [Fact]
    public void The_first_visible_sheet_is_read_and_the_others_are_named()
    {
        TextFile file = Read(Xlsx.Of(("Old?", "x|y"), ("Blank", ""), ("Now", "a|b"), ("Next", "c|d"), ("Spare", "")));
        Assert.Equal("a\tb", Assert.Single(file.Lines));
        Assert.StartsWith("only the sheet 'Now' is read, and not 'Old' (hidden), 'Next';", Assert.Single(file.Warnings).Message);
    }

    [Fact]
    public void Hidden_rows_and_failed_formulas_do_not_pass_unseen()
    {
        TextFile file = Read(Xlsx.OfXml(("S", "<row r='1' hidden='1'><c r='A1' t='e'><v>#N/A</v></c><c r='B1' t='b'><v>1</v></c></row>")));
        Assert.Equal("#NA!\tTRUE", Assert.Single(file.Lines));
        Assert.StartsWith("hidden rows are read", Assert.Single(file.Warnings).Message);
    }

    [Fact]
    public void What_is_no_readable_workbook_is_refused_with_its_cause()
    {
        Assert.Contains("damaged or ends early", Refusal(Xlsx.Of("a|b")[..^30]));
        Assert.Contains("damaged or ends early", Refusal(Xlsx.OfXml(("S", "<row"))));
        Assert.Contains("but no .xlsx", Refusal(Xlsx.Zip(("content.xml", ""))));
        Assert.Equal("the workbook is empty", Refusal(Xlsx.Of("")));
        Assert.Equal("no visible sheet holds anything; unhide 'S' (hidden)", Refusal(Xlsx.Of(("S?", "a"))));
        Assert.Contains("limit of 5,000,000 cells", Refusal(Xlsx.OfXml(("S", "<row r='900000'><c r='ZZ900000'><v>1</v></c></row>"))));
        Assert.Contains("limit of 64 MiB", Refusal(Xlsx.Zip(("xl/workbook.xml", new string(' ', 65 << 20)))));
    }

    [Fact]
    public void Packed_empty_lines_are_refused_at_their_limit()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Enumerable.Repeat((byte)'\n', 3_000_000).ToArray());
        Assert.Equal("the input has more than the limit of 2,000,000 empty lines", Refusal(packed.ToArray()));
    }
}
