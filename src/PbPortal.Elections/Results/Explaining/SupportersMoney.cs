namespace PbPortal.Elections.Results;

/// <summary>What became of the shares of a project's supporters.</summary>
/// <param name="Started">Their shares together. It is the payments plus what they kept.</param>
/// <param name="Payments">
/// What they paid for other winners before this project was settled or the remainder phase began, most first.
/// </param>
/// <param name="Kept">What they had left then.</param>
public sealed record SupportersMoney(long Started, IReadOnlyList<SupportersPayment> Payments, long Kept);
