using PbPortal.Elections.Model;

namespace PbPortal.Elections.Casting;

/// <summary>The checks that an online ballot passes. Each returns the first fault, or null.</summary>
internal static class BallotRules
{
    public static CastStatus? FaultIn(Election election, Budget budget, IReadOnlyCollection<Share> shares) =>
        FaultInShape(shares) ?? FaultAgainstBudget(election, budget, shares);

    /// <summary>Faults that no change to the election can cause or cure.</summary>
    public static CastStatus? FaultInShape(IReadOnlyCollection<Share> shares)
    {
        if (shares.Count == 0)
        {
            return CastStatus.Empty;
        }

        if (shares.Count > Coin.Cents)
        {
            return CastStatus.TooManyProjects;
        }

        if (shares.Any(share => share.Cents is < 1 or > Coin.Cents))
        {
            return CastStatus.BadAmount;
        }

        if (shares.DistinctBy(share => share.ProjectId).Count() < shares.Count)
        {
            return CastStatus.RepeatedProject;
        }

        return HasForm(BallotKind.Coin, shares) || HasForm(BallotKind.Ticks, shares) ? null : CastStatus.WrongTotal;
    }

    public static CastStatus? FaultAgainstBudget(Election election, Budget budget, IReadOnlyCollection<Share> shares)
    {
        foreach (var share in shares)
        {
            var project = budget.Projects.Find(project => project.Id == share.ProjectId);
            if (project is null)
            {
                return CastStatus.UnknownProject;
            }

            if (project.IsWithdrawn)
            {
                return CastStatus.WithdrawnProject;
            }
        }

        var limits = BallotLimits.Of(election, budget);
        if (!HasForm(limits.Kind, shares))
        {
            return CastStatus.WrongTotal;
        }

        if (shares.Count < limits.MinProjects)
        {
            return CastStatus.TooFewProjects;
        }

        if (shares.Count > limits.MaxProjects)
        {
            return CastStatus.TooManyProjects;
        }

        if (limits.MaxCost is { } cap && budget.CostOf(shares.Select(share => share.ProjectId)) > cap)
        {
            return CastStatus.OverCost;
        }

        return shares.Any(share => share.Cents > limits.MaxCents) ? CastStatus.OverCap : null;
    }

    private static bool HasForm(BallotKind kind, IReadOnlyCollection<Share> shares) =>
        shares.Sum(share => share.Cents) == (kind == BallotKind.Ticks ? shares.Count : Coin.Cents);
}
