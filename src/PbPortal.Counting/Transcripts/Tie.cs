namespace PbPortal.Counting;

/// <summary>A tie for the choice of a round's project.</summary>
/// <param name="With">The other projects in the tie, in list order.</param>
/// <param name="BrokenBy">What separated the round's project from the nearest of them.</param>
public sealed record Tie(IReadOnlyList<int> With, TieBreak BrokenBy);
