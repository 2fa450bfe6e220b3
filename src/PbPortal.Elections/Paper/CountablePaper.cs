namespace PbPortal.Elections.Paper;

/// <summary>A budget's valid paper ballots, packed and sorted by content, and their reconciliation.</summary>
internal sealed record CountablePaper(IReadOnlyList<byte[]> Ballots, Reconciliation Totals);
