namespace PbPortal.Counting.Rules;

/// <summary>The project chosen for a round, and the tie that it came out of.</summary>
internal sealed record Pick(int Project, Tie? Tie = null);
