using System.Text;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets.Loading;

/// <summary>Loads CSV and TSV.</summary>
internal static class DelimitedText
{
    private const int SampleRows = 100;

    /// <param name="text">UTF-8.</param>
    /// <param name="headerScore">How much a row looks like the header. The separator that gives the best one is taken.</param>
    /// <param name="progress">Told the share that is done.</param>
    public static Sheet Load(ArraySegment<byte> text, Func<SheetRow, int> headerScore, Action<double> progress)
    {
        var head = Encoding.UTF8.GetString(text.AsSpan(0, Math.Min(text.Count, 200))).TrimStart();
        if (head.StartsWith('<')
            && ((string[])["<html", "<?xml", "<table", "<!doctype"]).Any(tag => head.Contains(tag, StringComparison.OrdinalIgnoreCase)))
        {
            throw new SheetException("This is a web page or XML. Open it in a spreadsheet program and save it as XLSX or CSV.");
        }

        // Excel hides a first line such as "sep=;", so it gets no row number. It can be out of date, so it only breaks ties.
        var candidates = ";\t,|";
        if (head.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named, ..] && named is < '\u007F' and not ('\r' or '\n' or '"')
            && text.AsSpan().IndexOfAny("\r\n"u8) is > 0 and var end)
        {
            candidates = named + candidates;
            text = text[(end + (text.AsSpan(end).StartsWith("\r\n"u8) ? 2 : 1))..];
        }

        var separator = candidates.MaxBy(candidate => Fit(text, candidate, headerScore));
        var lines = Math.Max(text.AsSpan().Count((byte)'\n'), text.AsSpan().Count((byte)'\r')) + 1.0;
        var scanner = new RowScanner(text, (byte)separator);
        var rows = new List<SheetRow>();
        foreach (var row in Rows(scanner))
        {
            rows.Add(row);
            if (rows.Count % 4096 == 0)
            {
                progress(scanner.Line / lines);
            }
        }

        return scanner.Fault is null ? new Sheet("", rows, separator) : throw new SheetException(scanner.Fault, scanner.Line);
    }

    private static (int Header, int Agreement) Fit(ArraySegment<byte> text, char separator, Func<SheetRow, int> headerScore)
    {
        var rows = Rows(new RowScanner(text[..Math.Min(text.Count, 1_000_000)], (byte)separator)).Take(SampleRows).ToList();
        if (rows.MaxBy(headerScore) is { } header && headerScore(header) is > 0 and var score)
        {
            return (score, rows.Count(row => row.Width == header.Width) * (header.Width > 1 ? 2 : 1));
        }

        // With no header to go by, a separator must give most rows the same number of cells. Otherwise this is one column.
        var agreeing = rows.Where(row => row.Width > 1).CountBy(row => row.Width).Select(width => width.Value).DefaultIfEmpty().Max();
        return (0, agreeing * 2 > rows.Count ? agreeing : -rows.Count(row => row.Width > 1));
    }

    private static IEnumerable<SheetRow> Rows(RowScanner scanner)
    {
        var limits = new SheetLimits();
        for (var number = 1; scanner.Next(); number++)
        {
            if (scanner.Filled == 0)
            {
                continue;
            }

            limits.CountRow(number, scanner.Filled);
            var cells = new string[scanner.Filled];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = Unguard(CellText.Clean(scanner.Text(i)));
            }

            if (Array.FindLastIndex(cells, cell => cell.Length > 0) is >= 0 and var last)
            {
                yield return new SheetRow(number, last == cells.Length - 1 ? cells : cells[..(last + 1)], scanner.Count);
            }
        }
    }

    /// <summary>Undoes the two ways in which exports tell a spreadsheet that a cell is text.</summary>
    private static string Unguard(string cell) => cell switch
    {
        ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner,
        _ => FormulaGuard.Remove(cell),
    };
}
