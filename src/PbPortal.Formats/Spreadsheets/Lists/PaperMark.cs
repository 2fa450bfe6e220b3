namespace PbPortal.Formats.Spreadsheets;

/// <summary>Positive points as the voter wrote them, not scaled. A tick is 1.</summary>
public sealed record PaperMark(string ProjectCode, int Points);
