namespace PbPortal.Formats.Spreadsheets;

/// <summary>Carries a problem with the whole file out of the loaders. It never reaches a caller.</summary>
internal sealed class SheetException(string message, int rowNumber = RowProblem.WholeFile) : Exception(message)
{
    public RowProblem Problem => new(rowNumber, Message);
}
