namespace PbPortal.Elections.Model;

/// <summary>How many projects a ballot on one budget may name, and how many cents one of them may get.</summary>
public sealed record BallotLimits(int Least, int Most, int Cap)
{
    /// <summary>
    /// The election's limits, eased just enough that a ballot stays possible when withdrawals leave few projects.
    /// </summary>
    internal static BallotLimits Of(Election election, Budget budget)
    {
        var running = budget.Projects.Count(project => !project.IsWithdrawn);
        var most = Math.Max(1, Math.Min(running, Math.Min(election.MaxProjects, Shares.Coin)));
        var cap = Math.Clamp(election.MaxCents, DivideUp(Shares.Coin, most), Shares.Coin);
        var least = Math.Min(most, Math.Max(election.MinProjects, DivideUp(Shares.Coin, cap)));
        return new BallotLimits(least, most, cap);
    }

    private static int DivideUp(int amount, int by) => (amount + by - 1) / by;
}
