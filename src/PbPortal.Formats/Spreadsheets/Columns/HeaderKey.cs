namespace PbPortal.Formats.Spreadsheets.Columns;

/// <summary>
/// The two forms by which a header is looked up: "Project No." is <c>projectno</c> in whole and <c>no</c> in essence.
/// </summary>
internal readonly record struct HeaderKey(string Whole, string Essence);
