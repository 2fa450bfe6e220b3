using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using PbPortal.Formats.Spreadsheets.Columns;
using static System.FormattableString;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>Writes the least that makes a workbook (ECMA-376).</summary>
/// <remarks>
/// It is not a library's writer because exports hold text that strangers typed, and this has no way to write a formula.
/// Also, equal tables give equal bytes, which MiniExcel's do not. ExcelDataReader, which reads workbooks, cannot write.
/// </remarks>
internal static partial class XlsxPackage
{
    private const int MaxRows = 1_048_576;
    private const int MaxCellLength = 32_767;
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Type = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private const string PlainFont = """<font><sz val="11"/><name val="Calibri"/></font>""";
    private const string BoldFont = """<font><b/><sz val="11"/><name val="Calibri"/></font>""";
    private const string NoFill = """<fill><patternFill patternType="none"/></fill>""";
    private const string GreyFill = """<fill><patternFill patternType="gray125"/></fill>""";

    // Style 1 is text, which stays text when the cell is edited, and style 2 is bold text.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
        <fonts count="2">{PlainFont}{BoldFont}</fonts>
        <fills count="2">{NoFill}{GreyFill}</fills>
        <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
        <xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    private const string PackageRelationships =
        $"""<Relationships xmlns="{Package}/relationships">"""
        + $"""<Relationship Id="rId1" Type="{Office}/officeDocument" Target="xl/workbook.xml"/></Relationships>""";

    /// <exception cref="ArgumentException">A sheet has more rows than a workbook can hold.</exception>
    public static void Write(Stream stream, IReadOnlyList<Worksheet> sheets)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        AddPart(zip, "[Content_Types].xml", ContentTypes(sheets.Count));
        AddPart(zip, "_rels/.rels", PackageRelationships);
        AddPart(zip, "xl/workbook.xml", SheetList(SheetNames(sheets)));
        AddPart(zip, "xl/_rels/workbook.xml.rels", WorkbookRelationships(sheets.Count));
        AddPart(zip, "xl/styles.xml", Styles);
        foreach (var (index, sheet) in sheets.Index())
        {
            using var writer = OpenPart(zip, Invariant($"xl/worksheets/sheet{index + 1}.xml"));
            WriteSheet(writer, sheet);
        }
    }

    private static void AddPart(ZipArchive zip, string name, string xml)
    {
        using var writer = OpenPart(zip, name);
        writer.Write(xml);
    }

    private static StreamWriter OpenPart(ZipArchive zip, string name)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
        entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        var writer = new StreamWriter(entry.Open(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16);
        writer.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        return writer;
    }

    private static string ContentTypes(int sheetCount)
    {
        var sheets = ForEachSheet(sheetCount, number =>
            $"""<Override PartName="/xl/worksheets/sheet{number}.xml" ContentType="{Type}.worksheet+xml"/>"""
        );
        return $"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Type}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{Type}.styles+xml"/>
            {sheets}
            </Types>
            """;
    }

    private static string SheetList(List<string> names)
    {
        var sheets = ForEachSheet(names.Count, number =>
            $"""<sheet name="{Escape(names[number - 1])}" sheetId="{number}" r:id="rId{number}"/>"""
        );
        return $"""
            <workbook xmlns="{Main}" xmlns:r="{Office}"><bookViews><workbookView/></bookViews>
            <sheets>{sheets}</sheets></workbook>
            """;
    }

    private static string WorkbookRelationships(int sheetCount)
    {
        const string StylesPart = $"""<Relationship Id="rId0" Type="{Office}/styles" Target="styles.xml"/>""";
        var sheets = ForEachSheet(sheetCount, number =>
            $"""<Relationship Id="rId{number}" Type="{Office}/worksheet" Target="worksheets/sheet{number}.xml"/>"""
        );
        return $"""
            <Relationships xmlns="{Package}/relationships">{StylesPart}
            {sheets}</Relationships>
            """;
    }

    /// <summary>Joins the XML of each sheet, by its number from 1.</summary>
    private static string ForEachSheet(int sheetCount, Func<int, FormattableString> xml) =>
        string.Concat(Enumerable.Range(1, sheetCount).Select(number => Invariant(xml(number))));

    private static void WriteSheet(TextWriter writer, Worksheet sheet)
    {
        var rows = sheet.Rows.Prepend([.. sheet.Header]).ToList();
        if (rows.Count > MaxRows)
        {
            throw new ArgumentException($"A sheet holds at most {MaxRows} rows. Write CSV instead.", nameof(sheet));
        }

        var columnCount = Math.Max(1, rows.Max(row => row.Length));
        var letters = Enumerable.Range(0, columnCount).Select(ColumnGuess.Letters).ToArray();
        writer.Write($"""<worksheet xmlns="{Main}"><sheetViews><sheetView workbookViewId="0">""");
        writer.Write("""<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>""");
        writer.Write("</sheetView></sheetViews><cols>");
        for (var column = 0; column < columnCount; column++)
        {
            var longest = rows.Take(100).Max(row => SheetWriter.Text(row.ElementAtOrDefault(column)).Length);
            var width = Math.Clamp(longest + 3, 12, 60);
            var style = sheet.TextColumns.Contains(column) ? 1 : 0;
            writer.Write(Invariant($"""<col min="{column + 1}" max="{column + 1}" """));
            writer.Write(Invariant($"""width="{width}" style="{style}" customWidth="1"/>"""));
        }

        writer.Write("</cols><sheetData>");
        foreach (var (index, row) in rows.Index())
        {
            var rowNumber = index + 1;
            writer.Write(Invariant($"""<row r="{rowNumber}">"""));
            foreach (var (column, cell) in row.Index().Where(cell => cell.Item is not null))
            {
                writer.Write(Invariant($"""<c r="{letters[column]}{rowNumber}" """));
                writer.Write(RestOfCell(cell, isHeader: rowNumber == 1));
            }

            writer.Write("</row>");
        }

        writer.Write("</sheetData></worksheet>");
    }

    /// <summary>A cell's XML after its address.</summary>
    private static string RestOfCell(object? cell, bool isHeader)
    {
        if (cell is bool truth)
        {
            return $"""t="b"><v>{(truth ? '1' : '0')}</v></c>""";
        }

        var text = SheetWriter.Text(cell);
        if (SheetWriter.IsNumber(cell))
        {
            return $"""t="n"><v>{text}</v></c>""";
        }

        var style = isHeader ? '2' : '1';
        var escaped = Escape(text[..Math.Min(text.Length, MaxCellLength)]);
        return $"""t="inlineStr" s="{style}"><is><t xml:space="preserve">{escaped}</t></is></c>""";
    }

    /// <summary>
    /// Names that Excel accepts: different, of at most 31 characters, and without the ones that references use.
    /// </summary>
    private static List<string> SheetNames(IReadOnlyList<Worksheet> sheets)
    {
        var names = new List<string>();
        foreach (var sheet in sheets)
        {
            var whole = string.Concat(sheet.Name.Select(c => char.IsControl(c) || @"\/?*[]:".Contains(c) ? ' ' : c));
            var kept = whole[..Math.Min(whole.Length, 31)].Trim(' ', '\'');
            var stem = kept.Length > 0 ? kept : "Sheet";
            var name = stem;
            for (var copy = 2; names.Append("History").Contains(name, StringComparer.OrdinalIgnoreCase); copy++)
            {
                name = Invariant($"{stem[..Math.Min(stem.Length, 25)]} ({copy})");
            }

            names.Add(name);
        }

        return names;
    }

    /// <summary>
    /// Escapes for XML, and as _xHHHH_ what XML cannot hold and the underscore of text that already looks so.
    /// </summary>
    private static string Escape(string text) =>
        SecurityElement.Escape(Unwritable().Replace(text, match => EscapeUnwritable(match.Value[0])));

    private static string EscapeUnwritable(char character) =>
        char.IsSurrogate(character) ? "\uFFFD" : Invariant($"_x{(int)character:X4}_");

    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unwritable();
}
