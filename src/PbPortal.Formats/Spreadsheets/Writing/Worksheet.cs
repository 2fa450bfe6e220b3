namespace PbPortal.Formats.Spreadsheets;

/// <summary>A table to export. Its rows are enumerated once for each file that is written.</summary>
/// <param name="Name">The name of its sheet in a workbook.</param>
/// <param name="Header">One text for each column.</param>
/// <param name="Rows">Cells are null, text, numbers, booleans or dates. Anything else is written as its text.</param>
internal sealed record Worksheet(string Name, IReadOnlyList<string> Header, IEnumerable<object?[]> Rows)
{
    /// <summary>
    /// Columns, from 0, in which a workbook keeps what is typed later as text, so that an id keeps its leading zeros.
    /// </summary>
    public IReadOnlyList<int> TextColumns { get; init; } = [];
}
