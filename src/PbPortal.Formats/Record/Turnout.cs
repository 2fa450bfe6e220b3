namespace PbPortal.Formats.Record;

/// <summary>Who voted on one budget, in totals. The voters are the sum of the other five numbers.</summary>
/// <remarks>Records and stored results hold this as JSON, so its members must keep their names.</remarks>
/// <param name="Voters">Voters marked as having voted, or the ballots of an imported file.</param>
/// <param name="Online">Those who voted online or at a kiosk. Each has one tracker.</param>
/// <param name="Paper">Valid paper ballots.</param>
/// <param name="Spoiled">Spoiled paper ballots.</param>
/// <param name="Discrepancy">
/// Voters ticked off at polling places, less the paper ballots found. It can be negative.
/// </param>
/// <param name="Imported">Ballots that came from a file.</param>
/// <param name="Note">The organiser's account of a discrepancy.</param>
public sealed record Turnout(
    int Voters,
    int Online,
    int Paper,
    int Spoiled,
    int Discrepancy,
    int Imported,
    string? Note
)
{
    /// <summary>With fewer ballots cast in the portal, details of the count could show how someone voted.</summary>
    public const int FewestForDetails = 20;

    /// <summary>The ballots that go into the count.</summary>
    public long Ballots() => (long)Online + Paper + Imported;
}
