namespace PbPortal.Formats.Spreadsheets;

/// <summary>A paper ballot from a spreadsheet. A spoiled one has no marks, and any other has at least one.</summary>
/// <param name="Row">Its first row.</param>
/// <param name="Number">The clerk's number for it, unique in the file.</param>
/// <param name="Spoiled">Whether the clerk found it invalid.</param>
/// <param name="Marks">Each for a different project.</param>
public sealed record PaperBallotRow(int Row, string Number, bool Spoiled, IReadOnlyList<PaperMark> Marks);
