using PbPortal.Web.Citizens;

namespace PbPortal.Web.Voting.Obstacles;

/// <summary>The pages that a voter gets in place of a step that she cannot take.</summary>
internal static class ObstaclePages
{
    public static IResult Show(BallotVisit visit, Obstacle obstacle) =>
        Page.Show(new ObstaclePage { Visit = visit, Obstacle = obstacle });

    /// <summary>The page that says why there is no voting on this device just now, or null if there is.</summary>
    public static IResult? IfBlocked(BallotVisit visit)
    {
        if (visit.Phase is Phase.Draft or Phase.Upcoming)
        {
            return Show(visit, Obstacle.NotOpenYet);
        }

        if (visit.Phase is not Phase.Voting)
        {
            return Show(visit, Obstacle.Closed);
        }

        if (visit.Drafts.HasSignedOutVotersDraft)
        {
            return Show(visit, Obstacle.SignedOut);
        }

        return visit.Standings.Count == 0 ? Show(visit, Obstacle.NoBudget) : null;
    }

    /// <summary>The same for one budget, so that she never fills in a ballot that she could not cast.</summary>
    public static IResult? IfBlocked(BallotVisit visit, Budget budget)
    {
        if (IfBlocked(visit) is { } blocked)
        {
            return blocked;
        }

        if (visit.StandingOn(budget) is not { } standing)
        {
            var allWithdrawn = budget.Projects.All(project => project.IsWithdrawn);
            return Show(visit, allWithdrawn ? Obstacle.NoProjects : Obstacle.NotHerBudget);
        }

        if (standing.OnPaper)
        {
            return Show(visit, Obstacle.VotedOnPaper);
        }

        return standing.NeedsCode ? Page.Show(new EarlierBallotPage { Visit = visit, Budget = budget }) : null;
    }
}
