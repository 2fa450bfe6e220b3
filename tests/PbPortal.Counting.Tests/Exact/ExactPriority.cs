namespace PbPortal.Counting.Tests.Exact;

/// <summary>Turns an amount and a cost into a priority.</summary>
internal delegate Fraction ExactPriority(Fraction amount, long cost);
