namespace PbPortal.Formats.Spreadsheets;

internal enum CellKind : byte
{
    Text,

    /// <summary>Written with a decimal point and no grouping, whatever the workbook shows.</summary>
    Number,

    Date,

    /// <summary>A copy of the cell above, with which it is merged.</summary>
    Merged,
}
