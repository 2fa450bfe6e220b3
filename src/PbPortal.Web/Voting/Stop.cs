using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;
using PbPortal.Web.Voting.Receipts;

namespace PbPortal.Web.Voting;

/// <summary>Why a voter cannot go on with a ballot.</summary>
public enum Stop
{
    NotOpenYet,
    Closed,

    /// <summary>The device holds the draft of a voter who is no longer signed in.</summary>
    SignedOut,
    NoBudget,
    NotHerBudget,
    NoProjects,
    VotedOnPaper,
    SignInForReceipt,
    NoBallot,
}

internal static class Stops
{
    public static IResult Show(this Stop stop, BallotVisit visit) =>
        Page.Show<StopPage>(new { Visit = visit, Stop = stop });

    /// <summary>The page to show instead of any step, if there is no voting on this device just now.</summary>
    public static IResult? Obstacle(this BallotVisit visit) =>
        visit switch
        {
            { Phase: Phase.Draft or Phase.Upcoming } => Stop.NotOpenYet.Show(visit),
            { Phase: not Phase.Voting } => Stop.Closed.Show(visit),
            { Drafts.HasHidden: true } => Stop.SignedOut.Show(visit),
            { Standing.Count: 0 } => Stop.NoBudget.Show(visit),
            _ => null,
        };

    /// <summary>The same for one budget, so that she never fills in a ballot that she could not cast.</summary>
    public static IResult? Obstacle(this BallotVisit visit, Budget budget) =>
        visit.Obstacle()
        ?? visit.On(budget) switch
        {
            null when budget.Projects.TrueForAll(project => project.IsWithdrawn) => Stop.NoProjects.Show(visit),
            null => Stop.NotHerBudget.Show(visit),
            { OnPaper: true } => Stop.VotedOnPaper.Show(visit),
            { HasVoted: true, Shares: null } => Page.Show<EarlierBallotPage>(new { Visit = visit, Budget = budget }),
            _ => null,
        };
}
