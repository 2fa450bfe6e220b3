using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using PbPortal.Formats.Spreadsheets.Columns;
using static System.FormattableString;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>
/// Writes the least that makes a workbook (ECMA-376). It has no way to write a formula, and equal tables give equal
/// bytes.
/// </summary>
internal static partial class XlsxPackage
{
    private const int MaxRows = 1_048_576;
    private const int MaxCellLength = 32_767;
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Type = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    // Style 1 is text, which stays text when the cell is edited, and style 2 is bold text.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
        <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
        <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
        <xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    /// <exception cref="ArgumentException">A sheet has more rows than a workbook can hold.</exception>
    public static void Write(Stream stream, IReadOnlyList<Worksheet> sheets)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Part(string name, Action<TextWriter> write)
        {
            var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
            entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using var writer = new StreamWriter(
                entry.Open(),
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
                1 << 16
            );
            writer.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
            write(writer);
        }

        string Each(Func<int, FormattableString> xml) =>
            string.Concat(Enumerable.Range(1, sheets.Count).Select(number => Invariant(xml(number))));

        var names = SheetNames(sheets);
        Part("[Content_Types].xml", writer =>
            writer.Write(
                $"""
                <Types xmlns="{Package}/content-types">
                <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
                <Default Extension="xml" ContentType="application/xml"/>
                <Override PartName="/xl/workbook.xml" ContentType="{Type}.sheet.main+xml"/>
                <Override PartName="/xl/styles.xml" ContentType="{Type}.styles+xml"/>
                {Each(n =>
                    $"<Override PartName=\"/xl/worksheets/sheet{n}.xml\" ContentType=\"{Type}.worksheet+xml\"/>"
                )}
                </Types>
                """
            )
        );
        Part("_rels/.rels", writer => writer.Write(
                $"""
                <Relationships xmlns="{Package}/relationships"><Relationship Id="rId1" Type="{Office}/officeDocument" Target="xl/workbook.xml"/></Relationships>
                """
            ));
        Part("xl/workbook.xml", writer =>
            writer.Write(
                $"""
                <workbook xmlns="{Main}" xmlns:r="{Office}"><bookViews><workbookView/></bookViews>
                <sheets>{Each(n =>
                    $"<sheet name=\"{Escape(names[n - 1])}\" sheetId=\"{n}\" r:id=\"rId{n}\"/>"
                )}</sheets></workbook>
                """
            )
        );
        Part("xl/_rels/workbook.xml.rels", writer =>
            writer.Write(
                $"""
                <Relationships xmlns="{Package}/relationships"><Relationship Id="rId0" Type="{Office}/styles" Target="styles.xml"/>
                {Each(n =>
                    $"<Relationship Id=\"rId{n}\" Type=\"{Office}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>"
                )}</Relationships>
                """
            )
        );
        Part("xl/styles.xml", writer => writer.Write(Styles));
        foreach (var (index, sheet) in sheets.Index())
        {
            Part(Invariant($"xl/worksheets/sheet{index + 1}.xml"), writer => WriteSheet(writer, sheet));
        }
    }

    private static void WriteSheet(TextWriter writer, Worksheet sheet)
    {
        var rows = sheet.Rows.Prepend([.. sheet.Header]).ToList();
        if (rows.Count > MaxRows)
        {
            throw new ArgumentException($"A sheet holds at most {MaxRows} rows. Write CSV instead.", nameof(sheet));
        }

        var letters = Enumerable
            .Range(0, Math.Max(1, rows.Max(row => row.Length)))
            .Select(ColumnGuess.Letters)
            .ToArray();
        writer.Write($"""<worksheet xmlns="{Main}"><sheetViews><sheetView workbookViewId="0">""");
        writer.Write(
            """<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>"""
        );
        for (var column = 0; column < letters.Length; column++)
        {
            var width = Math.Clamp(
                rows.Take(100).Max(row => SheetWriter.Text(row.ElementAtOrDefault(column)).Length) + 3,
                12,
                60
            );
            var style = sheet.TextColumns.Contains(column) ? 1 : 0;
            writer.Write(
                Invariant(
                    $"""<col min="{column + 1}" max="{column + 1}" width="{width}" style="{style}" customWidth="1"/>"""
                )
            );
        }

        writer.Write("</cols><sheetData>");
        foreach (var (index, row) in rows.Index())
        {
            writer.Write(Invariant($"""<row r="{index + 1}">"""));
            foreach (var (column, cell) in row.Index().Where(cell => cell.Item is not null))
            {
                var text = SheetWriter.Text(cell);
                writer.Write(Invariant($"""<c r="{letters[column]}{index + 1}" """));
                writer.Write(
                    cell is bool truth ? $"""t="b"><v>{(truth ? '1' : '0')}</v></c>"""
                    : SheetWriter.IsNumber(cell) ? $"""t="n"><v>{text}</v></c>"""
                    : $"""t="inlineStr" s="{(index == 0 ? '2' : '1')}"><is><t xml:space="preserve">{Escape(text[..Math.Min(text.Length, MaxCellLength)])}</t></is></c>"""
                );
            }

            writer.Write("</row>");
        }

        writer.Write("</sheetData></worksheet>");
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
            var stem = whole[..Math.Min(whole.Length, 31)].Trim(' ', '\'') is { Length: > 0 } kept ? kept : "Sheet";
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
        SecurityElement.Escape(
            Unwritable()
                .Replace(text, match =>
                    char.IsSurrogate(match.Value[0]) ? "\uFFFD" : Invariant($"_x{(int)match.Value[0]:X4}_")
                )
        );

    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unwritable();
}
