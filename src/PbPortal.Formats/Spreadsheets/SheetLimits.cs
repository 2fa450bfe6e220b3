using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>The largest spreadsheet that is read, and a tally of one file against it.</summary>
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

    public void CountRow(int row, int cells)
    {
        Check(++_rows, Rows, "rows", row);
        Check(_cells += cells, Cells, "cells", row);
    }

    public void CountText(int row, string text) => Check(_characters += text.Length, Characters, "characters", row);

    public void CountSheet(int rows, int columns) =>
        Check(_area += (long)rows * Math.Max(1, columns), Area, "filled or formatted cells", 0);

    private static void Check(long count, int limit, string what, int row)
    {
        if (count > limit)
        {
            throw new SheetException($"The file has more than the limit of {CellText.Number(limit)} {what}.", row);
        }
    }
}
