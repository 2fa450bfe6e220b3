namespace PbPortal.Counting.Tests.Exact;

/// <summary>One decision of an exact count.</summary>
/// <param name="Project">The project funded or eliminated.</param>
/// <param name="Step">Why.</param>
/// <param name="Tied">The projects that had an equal claim, this one included.</param>
internal sealed record ExactRound(int Project, ExactStep Step, int[] Tied)
{
    /// <summary>Support and reach of each running project as the round began, where purses are in play.</summary>
    public Dictionary<int, (Fraction Support, Fraction Reach)> Standings { get; init; } = [];

    /// <summary>
    /// What each voter paid, in the order of <see cref="PlainElection.StruckBallots"/>. Empty if nobody pays in such a
    /// step.
    /// </summary>
    public Fraction[] Payments { get; init; } = [];
}
