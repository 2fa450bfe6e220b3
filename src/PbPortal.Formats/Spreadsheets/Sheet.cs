namespace PbPortal.Formats.Spreadsheets;

/// <summary>The rows of one sheet that have something in them.</summary>
/// <param name="Name">Empty for a text file.</param>
/// <param name="Rows">In order.</param>
/// <param name="Separator">What separated the cells, if this is a text file.</param>
internal sealed record Sheet(string Name, List<SheetRow> Rows, char? Separator = null);

/// <param name="Number">As a spreadsheet program shows it, from 1.</param>
/// <param name="Cells">Tidied text, up to the last cell that is filled.</param>
/// <param name="Width">The number of cells as saved, empty ones included.</param>
/// <param name="Kinds">What a workbook says each cell holds. Null where all are text.</param>
internal sealed record SheetRow(int Number, string[] Cells, int Width, CellKind[]? Kinds = null)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public CellKind Kind(int column) =>
        Kinds is not null && (uint)column < (uint)Kinds.Length ? Kinds[column] : CellKind.Text;
}

internal enum CellKind : byte
{
    Text,

    /// <summary>Written with a decimal point and no grouping, whatever the workbook shows.</summary>
    Number,

    Date,

    /// <summary>A copy of the cell above, with which it is merged.</summary>
    Merged,
}

/// <summary>Carries a problem with the whole file out of the loaders. It never reaches a caller.</summary>
internal sealed class SheetException(string message, int row = 0) : Exception(message)
{
    public RowProblem Problem => new(row, Message);
}
