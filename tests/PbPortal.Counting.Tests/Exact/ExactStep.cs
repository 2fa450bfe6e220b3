namespace PbPortal.Counting.Tests.Exact;

internal enum ExactStep
{
    Free,
    Greedy,
    Covered,
    Eliminated,
    Transferred,
    Reinstated,
    Undersupported,
    EqualShares,
    FillUp,
}
