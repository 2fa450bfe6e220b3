namespace PbPortal.Formats.Spreadsheets;

/// <summary>
/// A project from a spreadsheet, with its cost in hundredths. <see cref="Id"/> is null only if the file has no ids, and
/// then names are unique within a budget.
/// </summary>
public sealed record ProjectRow(
    int Row,
    string? Id,
    string Name,
    long Cost,
    string? Description = null,
    string? Category = null,
    string? Place = null,
    string? Budget = null,
    string? RivalGroup = null,
    double? Latitude = null,
    double? Longitude = null
);
