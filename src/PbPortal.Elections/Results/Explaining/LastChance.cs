namespace PbPortal.Elections.Results;

/// <summary>A loser's last chance: the round after which it no longer fitted in the budget.</summary>
/// <param name="Round">The round.</param>
/// <param name="Winner">What it funded.</param>
/// <param name="Left">The budget after it.</param>
/// <param name="Own">Where the round shared out the remainder by amounts: the loser's amount.</param>
/// <param name="Winners">The winner's amount, likewise.</param>
public sealed record LastChance(int Round, int Winner, long Left, long? Own, long? Winners);
