namespace PbPortal.Counting;

/// <summary>
/// Where the purses of one project's supporters went, in hundredths. The amounts add up to the supporters times the
/// starting purse. All is zero for a struck project.
/// </summary>
/// <param name="Paid">What they paid to each of <see cref="Transcript.Funded"/>, in that order.</param>
/// <param name="Unspent">What they had left at the end.</param>
/// <param name="SupportersWithAWinner">How many of them had a funded project on their ballot.</param>
public sealed record Spending(IReadOnlyList<double> Paid, double Unspent, int SupportersWithAWinner);
