namespace PbPortal.Counting;

/// <summary>
/// Voters who all name an unfunded project, and of whom none got so much that it would not have fitted in their
/// shares as well. Amounts are in hundredths.
/// </summary>
/// <param name="Project">Its place in the project list.</param>
/// <param name="Voters">The size of the largest such group.</param>
/// <param name="Share">Their part of the budget, rounded down.</param>
/// <param name="MostGain">The most that the funded projects on one of their ballots cost.</param>
public sealed record EjrViolation(int Project, int Voters, long Share, long MostGain);
