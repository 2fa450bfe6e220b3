using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <param name="Project">Its place in the budget.</param>
/// <param name="Given">
/// The part of the coin that the ballot gave it, from 0 to 1, in whole cents that add up to the coin.
/// </param>
/// <param name="Paid">What the ballot paid for it.</param>
public sealed record CoinStep(int Project, double Given, long Paid);
