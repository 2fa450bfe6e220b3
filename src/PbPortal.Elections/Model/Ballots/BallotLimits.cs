namespace PbPortal.Elections.Model;

/// <summary>How many projects a ballot on one budget may name, and how many cents one of them may get.</summary>
public sealed record BallotLimits(int MinProjects, int MaxProjects, int MaxCents)
{
    /// <summary>
    /// The election's limits, eased just enough that a ballot stays possible when withdrawals leave few projects.
    /// </summary>
    internal static BallotLimits Of(Election election, Budget budget)
    {
        var running = budget.Projects.Count(project => !project.IsWithdrawn);

        // No more projects than are running, or than the coin has cents.
        var maxProjects = Math.Max(1, Math.Min(running, Math.Min(election.MaxProjects, Coin.Cents)));

        // Enough cents each for that many projects to take the whole coin.
        var maxCents = Math.Clamp(election.MaxCents, DivideUp(Coin.Cents, maxProjects), Coin.Cents);

        // Enough projects to take the whole coin at that many cents each.
        var minProjects = Math.Min(maxProjects, Math.Max(election.MinProjects, DivideUp(Coin.Cents, maxCents)));
        return new BallotLimits(minProjects, maxProjects, maxCents);
    }

    private static int DivideUp(int amount, int by) => (amount + by - 1) / by;
}
