using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets.Loading;

/// <summary>Loads XLSX, and the older XLS. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    public static bool IsOne(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The visible sheets that have something in them.</summary>
    public static List<Sheet> Load(byte[] bytes, Action<double> progress)
    {
        CodePages.Register();
        try
        {
            if (IsZip(bytes))
            {
                CheckPackage(bytes);
            }

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false));
            return LoadSheets(reader, progress);
        }
        catch (InvalidPasswordException)
        {
            throw new SheetException("The workbook has a password. Save a copy without one.");
        }
        catch (Exception e) when (e is not (SheetException or OperationCanceledException))
        {
            // The library answers damage with exceptions of many types.
            throw new SheetException(
                "The file is damaged, or is not an Excel workbook."
                    + " Open it in a spreadsheet program and save it as XLSX or CSV."
            );
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\u0003\u0004"u8);

    private static void CheckPackage(byte[] bytes)
    {
        // The framework never unpacks more of an entry than its stated length, so a false length cannot get round this.
        using var zip = new ZipArchive(new MemoryStream(bytes, writable: false));
        if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > SheetLimits.UnpackedBytes)
        {
            var megabytes = CellText.Number(SheetLimits.UnpackedBytes / 1_000_000);
            throw new SheetException($"Unpacked, the workbook is larger than the limit of {megabytes} MB.");
        }

        if (zip.GetEntry("content.xml") is not null)
        {
            throw new SheetException("This is an OpenDocument file. Save it as XLSX or CSV.");
        }
    }

    private static List<Sheet> LoadSheets(IExcelDataReader reader, Action<double> progress)
    {
        var sheets = new List<Sheet>();
        var limits = new SheetLimits();
        var sheetsDone = 0;
        do
        {
            if (reader.VisibleState is null or "visible")
            {
                var rows = LoadRows(reader, limits, share => progress((sheetsDone + share) / reader.ResultsCount));
                if (rows.Count > 0)
                {
                    sheets.Add(new Sheet(reader.Name ?? "", rows));
                }
            }

            sheetsDone++;
        } while (reader.NextResult());

        return sheets;
    }

    private static List<SheetRow> LoadRows(IExcelDataReader reader, SheetLimits limits, Action<double> progress)
    {
        limits.CountSheet(reader.RowCount, reader.FieldCount);
        var merges = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow && (uint)range.FromColumn < reader.FieldCount)
            .ToLookup(range => range.FromRow);
        var mergedUntil = new int[reader.FieldCount];
        var cells = new string[reader.FieldCount];
        var kinds = new CellKind[reader.FieldCount];
        var rows = new List<SheetRow>();
        for (var rowNumber = 1; reader.Read(); rowNumber++)
        {
            var width = 0;
            var ownCells = 0;
            for (var column = 0; column < cells.Length; column++)
            {
                if (rowNumber <= mergedUntil[column])
                {
                    // The cell keeps the text of the row above.
                    kinds[column] = CellKind.Merged;
                }
                else
                {
                    (cells[column], kinds[column]) = Cell(reader, column);
                }

                if (cells[column].Length > 0)
                {
                    limits.CountText(rowNumber, cells[column]);
                    width = column + 1;
                    ownCells += kinds[column] == CellKind.Merged ? 0 : 1;
                }
            }

            foreach (var range in merges[rowNumber - 1])
            {
                mergedUntil[range.FromColumn] = range.ToRow + 1;
            }

            if (ownCells > 0)
            {
                limits.CountRow(rowNumber, width);
                var isAllText = !kinds.AsSpan(0, width).ContainsAnyExcept(CellKind.Text);
                rows.Add(new SheetRow(rowNumber, cells[..width], width, isAllText ? null : kinds[..width]));
            }

            if (rowNumber % 4096 == 0)
            {
                progress((double)rowNumber / reader.RowCount);
            }
        }

        return rows;
    }

    private static (string Text, CellKind Kind) Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => (reader.GetCellError(column) is { } error ? ErrorText(error) : "", CellKind.Text),
            string text => (CellText.Clean(text), CellKind.Text),
            double number => (NumberText(number, FormatOf(reader, column)), CellKind.Number),
            int number => (NumberText(number, FormatOf(reader, column)), CellKind.Number),
            DateTime date => (date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), CellKind.Date),
            TimeSpan time => (time.ToString("c", CultureInfo.InvariantCulture), CellKind.Date),
            var other => (Convert.ToString(other, CultureInfo.InvariantCulture) ?? "", CellKind.Text),
        };

    private static string? FormatOf(IExcelDataReader reader, int column) =>
        reader.GetNumberFormatString(column, CultureInfo.InvariantCulture);

    /// <summary>
    /// The 15 digits that Excel keeps, and the leading zeros of a format such as 000, which ids rely on.
    /// </summary>
    private static string NumberText(double number, string? format)
    {
        var padded =
            format is { Length: > 1 and <= 30 } && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number);
        return number.ToString(padded ? format : "G15", CultureInfo.InvariantCulture);
    }

    private static string ErrorText(CellError error) =>
        error switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            CellError.REF => "#REF!",
            _ => "#VALUE!",
        };
}
