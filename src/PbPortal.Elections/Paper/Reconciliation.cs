namespace PbPortal.Elections.Paper;

/// <summary>
/// How the paper of one budget adds up: ticks = ballots + spoiled + discrepancy. The note is for the public.
/// </summary>
public sealed record Reconciliation(int Ticks, int Ballots, int Spoiled, string? Note = null)
{
    /// <summary>Sheets that are missing, or if negative, sheets for which nobody was ticked off.</summary>
    public int Discrepancy => Ticks - Ballots - Spoiled;
}
