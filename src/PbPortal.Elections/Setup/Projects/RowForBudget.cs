using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Setup;

/// <summary>A row of a file, and the budget to which its project goes.</summary>
internal sealed record RowForBudget(ProjectRow Row, Budget Budget);
