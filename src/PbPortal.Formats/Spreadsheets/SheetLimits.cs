using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>The largest spreadsheet that is read, and a running count of one file against it.</summary>
internal sealed class SheetLimits
{
    public const int Bytes = 200_000_000;
    public const int UnpackedBytes = 1_000_000_000;
    public const int Rows = 2_000_000;
    public const int Cells = 20_000_000;
    public const int Characters = 300_000_000;

    /// <summary>Rows times columns of a workbook's sheets, which have to be walked even where they are empty.</summary>
    public const int Area = 200_000_000;

    private int _rows;
    private long _cells;
    private long _characters;
    private long _area;

    public void CountRow(int rowNumber, int cells)
    {
        _rows++;
        _cells += cells;
        Check(_rows, Rows, "rows", rowNumber);
        Check(_cells, Cells, "cells", rowNumber);
    }

    public void CountText(int rowNumber, string text)
    {
        _characters += text.Length;
        Check(_characters, Characters, "characters", rowNumber);
    }

    public void CountSheet(int rows, int columns)
    {
        _area += (long)rows * Math.Max(1, columns);
        Check(_area, Area, "filled or formatted cells", RowProblem.WholeFile);
    }

    private static void Check(long count, int limit, string what, int rowNumber)
    {
        if (count > limit)
        {
            throw new SheetException(
                $"The file has more than the limit of {CellText.Number(limit)} {what}.",
                rowNumber
            );
        }
    }
}
