using PbPortal.Elections.Model;

namespace PbPortal.Elections.Casting;

/// <summary>The checks that every ballot passes, online or on paper. Each returns the first fault, or null.</summary>
internal static class BallotRules
{
    public static CastStatus? FaultIn(Election election, Budget budget, IReadOnlyCollection<Share> shares) =>
        FaultInShape(shares) ?? FaultAgainstBudget(election, budget, shares);

    /// <summary>Faults that no change to the election can cause or cure.</summary>
    public static CastStatus? FaultInShape(IReadOnlyCollection<Share> shares) =>
        shares switch
        {
            { Count: 0 } => CastStatus.Empty,
            { Count: > Shares.Coin } => CastStatus.TooManyProjects,
            _ when shares.Any(share => share.Cents is < 1 or > Shares.Coin) => CastStatus.BadAmount,
            _ when shares.DistinctBy(share => share.ProjectId).Count() < shares.Count => CastStatus.RepeatedProject,
            _ when shares.Sum(share => share.Cents) != Shares.Coin => CastStatus.WrongTotal,
            _ => null,
        };

    public static CastStatus? FaultAgainstBudget(Election election, Budget budget, IReadOnlyCollection<Share> shares)
    {
        foreach (var share in shares)
        {
            switch (budget.Projects.Find(project => project.Id == share.ProjectId))
            {
                case null:
                    return CastStatus.UnknownProject;
                case { IsWithdrawn: true }:
                    return CastStatus.WithdrawnProject;
            }
        }

        var limits = BallotLimits.Of(election, budget);
        return shares switch
        {
            _ when shares.Count < limits.Least => CastStatus.TooFewProjects,
            _ when shares.Count > limits.Most => CastStatus.TooManyProjects,
            _ when shares.Any(share => share.Cents > limits.Cap) => CastStatus.OverCap,
            _ => null,
        };
    }
}
