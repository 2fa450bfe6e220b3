using System.Buffers;
using System.Globalization;
using System.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>Writes CSV and XLSX in which text stays text and never becomes a formula.</summary>
internal static class SheetWriter
{
    public const string CsvType = "text/csv; charset=utf-8";
    public const string XlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static byte[] Csv(Worksheet sheet) => ToBytes(stream => Csv(stream, sheet));

    public static byte[] Xlsx(params Worksheet[] sheets) => ToBytes(stream => XlsxPackage.Write(stream, sheets));

    /// <summary>
    /// RFC 4180 in UTF-8, with the byte-order mark that Excel needs. Text that a spreadsheet would take for a formula
    /// gets an apostrophe before it, which the importer takes off again.
    /// </summary>
    public static void Csv(Stream stream, Worksheet sheet)
    {
        using var writer = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
            1 << 16,
            leaveOpen: true
        );
        foreach (var row in sheet.Rows.Prepend([.. sheet.Header]))
        {
            writer.Write(string.Join(',', row.Select(cell => IsNumber(cell) ? Text(cell) : CsvText(Text(cell)))));
            writer.Write("\r\n");
        }
    }

    internal static bool IsNumber(object? cell) =>
        cell is int or long or short or byte or uint or ulong or decimal
        || (cell is double real && double.IsFinite(real))
        || (cell is float single && float.IsFinite(single));

    internal static string Text(object? cell) =>
        cell switch
        {
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static string CsvText(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{FormulaGuard.Add(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : FormulaGuard.Add(text);

    private static byte[] ToBytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
