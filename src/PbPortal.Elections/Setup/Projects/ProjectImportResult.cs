using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Setup;

/// <summary>What an import did, or why it did nothing.</summary>
internal sealed record ProjectImportResult(string Summary, IReadOnlyList<RowProblem> Problems);
