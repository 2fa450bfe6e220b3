using System.IO.Compression;
using System.Text;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Formats.Tests.Spreadsheets;

internal static class Sheets
{
    public static SheetResult<TRow> Try<TRow>(
        this SheetReader<TRow> reader,
        string text,
        SheetChoices? choices = null
    ) => reader.Read(Encoding.UTF8.GetBytes(text), choices);

    /// <summary>The rows of a file that must have no problems.</summary>
    public static IReadOnlyList<TRow> Clean<TRow>(this SheetResult<TRow> result)
    {
        Assert.Empty(result.Problems);
        return result.Rows;
    }

    /// <summary>Asserts that these are all the problems, each by its row and a piece of its message.</summary>
    public static void AssertProblems<TRow>(this SheetResult<TRow> result, params (int Row, string Cause)[] expected) =>
        Assert.True(
            result.Problems.Count == expected.Length
                && result
                    .Problems.Zip(expected)
                    .All(pair =>
                        pair.First.Row == pair.Second.Row
                        && pair.First.Message.Contains(pair.Second.Cause, StringComparison.Ordinal)
                    ),
            "The problems are:\n" + string.Join('\n', result.Problems)
        );

    public static string Part(byte[] workbook, string name)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        using var reader = new StreamReader(zip.GetEntry(name)!.Open());
        return reader.ReadToEnd();
    }

    /// <summary>A workbook with a piece of one part's XML replaced, to hold what our writer never writes.</summary>
    public static byte[] Edit(this byte[] workbook, string name, string piece, string replacement)
    {
        var xml = Part(workbook, name);
        Assert.Contains(piece, xml, StringComparison.Ordinal);
        using var stream = new MemoryStream();
        stream.Write(workbook);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry(name)!.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(xml.Replace(piece, replacement, StringComparison.Ordinal));
        }

        return stream.ToArray();
    }
}
