using System.IO.Compression;
using System.Security;

namespace RuleDpll.Tests.Support;

/// <summary>Writes small workbooks. A sheet is given as lines with a bar between cells; a name that ends in ? is hidden.</summary>
public static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(string rows) => Of(("Sheet1", rows));

    public static byte[] Of(params (string Name, string Rows)[] sheets) =>
        OfXml([.. sheets.Select(sheet => (sheet.Name, string.Concat(sheet.Rows.Split('\n').Select(Row))))]);

    public static byte[] OfXml(params (string Name, string Rows)[] sheets)
    {
        string Each(Func<string, int, string> write) => string.Concat(sheets.Select((sheet, place) => write(sheet.Name, place + 1)));
        string listed = Each(
                (name, n) =>
                    $"<sheet name='{name.TrimEnd('?')}' sheetId='{n}' r:id='r{n}' state='{(name.EndsWith('?') ? "hidden" : "visible")}'/>"
            ),
            targets = Each((_, n) => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>");
        static string Related(string all) =>
            $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{all}</Relationships>";
        return Zip([
            ("_rels/.rels", Related($"<Relationship Id='r' Type='{Relations}/officeDocument' Target='xl/workbook.xml'/>")),
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{listed}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", Related(targets)),
            .. sheets.Select(
                (sheet, n) =>
                    ($"xl/worksheets/sheet{n + 1}.xml", $"<worksheet xmlns='{Main}'><sheetData>{sheet.Rows}</sheetData></worksheet>")
            ),
        ]);
    }

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }
        return bytes.ToArray();
    }

    private static string Row(string line, int row)
    {
        string Cell(string cell, int column) =>
            cell == "" ? ""
            : cell.All(char.IsAsciiDigit) ? $"<c r='{(char)('A' + column)}{row + 1}'><v>{cell}</v></c>"
            : $"<c r='{(char)('A' + column)}{row + 1}' t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>";
        return $"<row r='{row + 1}'>{string.Concat(line.Split('|').Select(Cell))}</row>";
    }
}
