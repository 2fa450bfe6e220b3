namespace PbPortal.Formats.Spreadsheets;

/// <summary>Something to say about a row of a spreadsheet.</summary>
/// <param name="Row">As a spreadsheet program numbers it, or 0 for the whole file.</param>
/// <param name="Message">Whole sentences that name the cause.</param>
public sealed record RowProblem(int Row, string Message)
{
    /// <summary>In place of a row number, for what concerns the whole file.</summary>
    internal const int WholeFile = 0;

    public override string ToString() => Row > 0 ? $"Row {Row}: {Message}" : Message;
}
