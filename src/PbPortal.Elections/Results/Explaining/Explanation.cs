namespace PbPortal.Elections.Results;

/// <summary>
/// Why one project won or lost. Projects and rounds are places in the transcript. Amounts are in hundredths, rounded as
/// they are shown, and in such a way that what the reader adds up comes out right.
/// </summary>
public sealed record Explanation
{
    public required int Project { get; init; }

    public required Reason Reason { get; init; }

    public required long Cost { get; init; }

    public required int Supporters { get; init; }

    /// <summary>The round that funded it or its rival, dropped it, passed it over or stopped the count.</summary>
    public int? Round { get; init; }

    /// <summary>What its supporters had put on it when its fate was settled.</summary>
    public long Support { get; init; }

    /// <summary>Its supporters' money, under the rules where voters pay.</summary>
    public SupportersMoney? Money { get; init; }

    /// <summary>
    /// The part of a winner's cost that came from the common remainder. Its supporters paid the rest.
    /// </summary>
    public long FromRemainder { get; init; }

    /// <summary>
    /// What it lacked: of its supporters' money, of support when it was dropped or topped up, or of the budget at its
    /// turn.
    /// </summary>
    public long Shortfall { get; init; }

    /// <summary>Its turn in a ranking, from 1.</summary>
    public int? Rank { get; init; }

    /// <summary>The round after which a loser no longer fitted.</summary>
    public LastChance? LastChance { get; init; }

    public LostTie? Tie { get; init; }

    public int? Rival { get; init; }

    public bool IsFunded => Reason <= Reason.BestSet;

    /// <summary>It was funded although its own supporters could not pay for it.</summary>
    public bool IsFromRemainder => Reason is Reason.Remainder or Reason.Revived or Reason.FilledUp;
}
