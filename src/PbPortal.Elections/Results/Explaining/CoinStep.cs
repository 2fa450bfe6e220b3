namespace PbPortal.Elections.Results;

/// <summary>One project on a <see cref="CoinTrail"/>.</summary>
/// <param name="Project">Its place in the budget.</param>
/// <param name="Given">
/// The part of the coin that the ballot gave it, from 0 to 1, in whole cents that add up to the coin.
/// </param>
/// <param name="Paid">What the ballot paid for it.</param>
public sealed record CoinStep(int Project, double Given, long Paid);
