namespace PbPortal.Counting;

/// <summary>One ballot's part in one round, in hundredths.</summary>
/// <param name="Round">The round's place in <see cref="Transcript.Rounds"/>.</param>
/// <param name="Project">The round's project.</param>
/// <param name="Holding">What the ballot held in the project when the round began.</param>
/// <param name="Paid">What it paid.</param>
/// <param name="Purse">What it had left afterwards.</param>
public readonly record struct Payment(int Round, int Project, double Holding, double Paid, double Purse);
