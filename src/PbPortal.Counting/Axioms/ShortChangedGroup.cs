namespace PbPortal.Counting;

/// <summary>
/// Voters who support exactly the same projects, and whose share would have paid for more of them. Amounts are in
/// hundredths.
/// </summary>
/// <param name="Voters">The size of the group.</param>
/// <param name="Projects">What they support, as places in the project list.</param>
/// <param name="Share">Their part of the budget, rounded down.</param>
/// <param name="Received">The whole cost of those of their projects that were funded.</param>
/// <param name="Owed">Their unfunded projects, each of which the rest of their share would pay for.</param>
/// <param name="BreaksPr">
/// Their share would pay for all their projects, so the outcome fails PR as well as Strong-PR.
/// </param>
public sealed record ShortChangedGroup(
    int Voters,
    IReadOnlyList<int> Projects,
    long Share,
    long Received,
    IReadOnlyList<int> Owed,
    bool BreaksPr
);
