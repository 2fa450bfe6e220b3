using PbPortal.Counting;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>All that is counted and published for one budget. Nothing here leads back to a voter.</summary>
/// <param name="Box">Online, paper or imported ballots, merged and sorted.</param>
/// <param name="Turnout">Who voted.</param>
/// <param name="Trackers">One for each online ballot.</param>
/// <param name="Source">The file that imported ballots came from.</param>
internal sealed record BudgetBallots(BallotBox Box, Turnout Turnout, List<string> Trackers, PbFile? Source = null)
{
    public bool IsTooFewForDetails => Source is null && Box.Count + Box.Blank < Turnout.FewestForDetails;

    public static BudgetBallots Of(PbFile file)
    {
        var ballots = file.Ballots.Count + file.Ballots.Blank;
        return new BudgetBallots(file.Ballots, new Turnout(ballots, 0, 0, 0, 0, Imported: ballots, null), [], file);
    }
}
