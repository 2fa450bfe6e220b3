namespace PbPortal.Counting;

/// <summary>
/// Where one ballot's purse went, in hundredths. The payments and what is unspent add up to the purse.
/// </summary>
/// <param name="Purse">
/// What it started with. 0 for a ballot that is set aside, having no project that takes part.
/// </param>
/// <param name="Payments">
/// One for each round about a project on the ballot, in order, also where nothing was paid.
/// </param>
/// <param name="Unspent">What it left to the common remainder.</param>
public sealed record BallotTrace(double Purse, IReadOnlyList<Payment> Payments, double Unspent);
