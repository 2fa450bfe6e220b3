namespace PbPortal.Elections.Model;

/// <summary>What a ballot on one budget may be: how many projects, how many cents for one, and how dear.</summary>
public sealed record BallotLimits(int MinProjects, int MaxProjects, int MaxCents)
{
    public BallotKind Kind { get; init; }

    /// <inheritdoc cref="Budget.MaxCost"/>
    public long? MaxCost { get; init; }

    internal bool IsTicks => Kind == BallotKind.Ticks;

    /// <summary>The minimum, or as many as it takes to spend the whole coin at so many cents each.</summary>
    internal int FewestOnABallot => Math.Max(MinProjects, DivideUp(Coin.Cents, MaxCents));

    /// <summary>As the organiser set them: the budget's own, or else the election's.</summary>
    internal static BallotLimits AsSet(Election election, Budget? budget)
    {
        var kind = budget?.BallotKind ?? election.BallotKind;
        var maxCents = kind == BallotKind.Ticks ? Coin.Cents : budget?.MaxCents ?? election.MaxCents;
        return new(budget?.MinProjects ?? election.MinProjects, budget?.MaxProjects ?? election.MaxProjects, maxCents)
        {
            Kind = kind,
            MaxCost = budget?.MaxCost,
        };
    }

    /// <summary>
    /// Those that were set, eased just enough that a ballot stays possible when withdrawals leave few projects.
    /// </summary>
    internal static BallotLimits Of(Election election, Budget budget)
    {
        var set = AsSet(election, budget);
        var running = budget.Projects.Count(project => !project.IsWithdrawn);

        // No more projects than are running, or than the coin has cents.
        var maxProjects = Math.Max(1, Math.Min(running, Math.Min(set.MaxProjects, Coin.Cents)));
        var longestBallot = Math.Clamp(set.MostWithinCost(budget), 1, maxProjects);

        // Enough cents each for that many projects to take the whole coin.
        var eased = set with
        {
            MaxProjects = maxProjects,
            MaxCents = Math.Clamp(set.MaxCents, DivideUp(Coin.Cents, longestBallot), Coin.Cents),
        };
        return eased with { MinProjects = Math.Min(longestBallot, eased.FewestOnABallot) };
    }

    /// <summary>Those that pass the cap on cost even beside the cheapest others that a ballot must then name.</summary>
    internal List<Project> ShutOutByCost(IReadOnlyList<Project> projects)
    {
        var cheapest = projects.OrderBy(project => project.Cost).Take(FewestOnABallot).ToList();
        long CostOfOthers(Project project) =>
            cheapest.Where(other => other != project).Take(FewestOnABallot - 1).Sum(other => other.Cost);

        return [.. projects.Where(project => project.Cost + CostOfOthers(project) > MaxCost)];
    }

    private static int DivideUp(int amount, int by) => (amount + by - 1) / by;

    /// <summary>How many running projects one ballot can name without passing the cap on cost.</summary>
    private int MostWithinCost(Budget budget)
    {
        if (MaxCost is not { } left)
        {
            return int.MaxValue;
        }

        var running = budget.Projects.Where(project => !project.IsWithdrawn);
        return running.Select(project => project.Cost).Order().TakeWhile(cost => (left -= cost) >= 0).Count();
    }
}
