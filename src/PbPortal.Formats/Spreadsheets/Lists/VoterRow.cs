namespace PbPortal.Formats.Spreadsheets;

/// <summary>
/// A voter from a spreadsheet. She has a resident id, an email address in lower case, or both, and no other row has
/// either. <see cref="Language"/> is en, pl, fr, es or pt.
/// </summary>
public sealed record VoterRow(
    int Row,
    string? ResidentId,
    string? Email,
    string? Name = null,
    string? District = null,
    string? Language = null
);
