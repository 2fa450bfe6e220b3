using System.Text;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Tests.Pabulib;

public class ResavedPbTests
{
    private static readonly Dictionary<string, Func<string, string>> Forms = new()
    {
        ["CRLF"] = text => text.Replace("\n", "\r\n"),
        ["CR"] = text => text.Replace('\n', '\r'),
        ["no last line end"] = text => text.TrimEnd(),
        ["blank lines"] = text => "\n" + text.Replace("\n", "\n \n;;\n"),
        ["trailing separators"] = text => text.Replace("\n", ";;;\n"),
        ["spaces"] = text =>
            Cells(text, ';', cell =>
                $" {cell.Replace(",b", " , b").Replace(",1", ", 1")}\u00A0".Replace("\"\u00A0", "\" ")
            ),
        ["other case"] = text =>
            text.Replace("META", "Meta")
                .Replace("VOTES", "votes")
                .Replace("project_id;cost", "Project ID;COST")
                .Replace("budget", "Budget")
                .Replace("cumulative", "CUMULATIVE")
                .Replace("2;c3", "2;C3"),
        ["decimal commas"] = text => text.Replace("1000.5", "1000,50").Replace("600.25", "600,25"),
        ["grouped digits"] = text => text.Replace("1000.5", "1\u00A0000,50 zł").Replace(";400;", ";4,00E+02;"),
        ["every cell quoted"] = text => Cells(text, ';', cell => cell.StartsWith('"') ? cell : $"\"{cell}\""),
        ["tabs"] = text => Cells(text, '\t', cell => cell),
        ["commas"] = text => Cells(text, ',', cell => cell.Contains(',') ? $"\"{cell}\"" : cell).Replace("\n", ",,\n"),
        ["a sep line"] = text => "sep=;\n" + text,
        ["split at commas"] = text =>
            string.Concat(
                text.Split('\n')
                    .Select(line =>
                        string.Join(
                            ',',
                            line.Split(',')
                                .Select(piece => piece.Contains('"') ? $"\"{piece.Replace("\"", "\"\"")}\"" : piece)
                        ) + ",,\r\n"
                    )
            ),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_resaved_file_reads_like_the_clean_one(string form)
    {
        var file = Pb.Read(Forms[form](Pb.Clean));

        Pb.AssertSame(Pb.Read(Pb.Clean), file);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1250", false)]
    [InlineData("iso-8859-2", false)]
    public void Any_usual_encoding_reads_like_UTF8(string name, bool withMark)
    {
        var encoding = CodePages.Find(name)!;

        var file = Pb.Read([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Pb.Clean)]);

        Pb.AssertSame(Pb.Read(Pb.Clean), file);
        Assert.Equal(
            encoding.IsSingleByte,
            file.Warnings.Any(warning => warning.Message.Contains(name, StringComparison.Ordinal))
        );
    }

    /// <summary>
    /// Writes each cell anew. The only semicolon inside a cell of the clean file has a space after it.
    /// </summary>
    private static string Cells(string text, char separator, Func<string, string> write)
    {
        var written = new StringBuilder();
        foreach (var line in text.TrimEnd().Split('\n'))
        {
            written
                .AppendJoin(
                    separator,
                    line.Replace("; ", "¶").Split(';').Select(cell => write(cell.Replace("¶", "; ")))
                )
                .Append('\n');
        }

        return written.ToString();
    }
}
