using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>All that a <see cref="RollPlan"/> writes for some of its voters. The lists are named as there.</summary>
internal sealed record RollPart(
    IReadOnlyCollection<Voter> Added,
    IReadOnlyCollection<Voter> Changed,
    IReadOnlyCollection<Voter> Readdressed,
    IReadOnlyCollection<Voter> Moved,
    IReadOnlyCollection<Voter> StruckOff,
    IReadOnlyCollection<FormerKey> FormerKeys,
    IReadOnlyCollection<FormerKey> Spellings
)
{
    public static RollPart WholeOf(RollPlan plan) =>
        new(plan.Added, plan.Changed, plan.Readdressed, plan.Moved, plan.StruckOff, plan.FormerKeys, plan.Spellings);
}
