using PbPortal.Counting;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>All that is counted and published for one budget. Nothing here leads back to a voter.</summary>
/// <param name="Box">Online, paper or imported ballots, merged and sorted.</param>
/// <param name="Turnout">Who voted.</param>
/// <param name="Trackers">A line for each online ballot.</param>
/// <param name="Source">The file that imported ballots came from.</param>
internal sealed record BudgetBallots(BallotBox Box, Turnout Turnout, byte[] Trackers, PbFile? Source = null)
{
    public bool IsTooFewForDetails => Source is null && Box.Count + Box.Blank < Turnout.FewestForDetails;

    public static BudgetBallots Of(PbFile file)
    {
        var ballots = file.Ballots.Count + file.Ballots.Blank;
        var turnout = new Turnout(
            Voters: ballots,
            Online: 0,
            Paper: 0,
            Spoiled: 0,
            Discrepancy: 0,
            Imported: ballots,
            Note: null
        );
        return new BudgetBallots(file.Ballots, turnout, Trackers: [], Source: file);
    }
}
