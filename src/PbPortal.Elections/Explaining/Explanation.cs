using System.Text.Json;
using PbPortal.Counting;

namespace PbPortal.Elections.Explaining;

/// <summary>The chief reason for a project's fate. Those up to <see cref="BestSet"/> are reasons for winning.</summary>
public enum Reason
{
    Free,

    /// <summary>What its supporters had put on it covered its cost.</summary>
    Support,

    /// <summary>Its supporters moved money to it from their other projects.</summary>
    Transfers,

    /// <summary>Its supporters paid for it under Equal Shares.</summary>
    EqualShares,

    /// <summary>Its supporters could not pay for it, and the common remainder did.</summary>
    Remainder,

    /// <summary>Dropped, and then funded from the common remainder.</summary>
    Revived,

    /// <summary>Funded by most votes from what Equal Shares left.</summary>
    FilledUp,

    /// <summary>It fitted at its turn in a ranking.</summary>
    Ranked,

    BestSet,

    /// <summary>It costs more than the whole budget.</summary>
    TooDear,

    /// <summary>Its supporters had too little left, and it did not fit in the remainder.</summary>
    ShortOfMoney,

    Eliminated,

    /// <summary>It no longer fitted at its turn in a ranking.</summary>
    PassedOver,

    OutsideBestSet,
    LostToRival,
    Withdrawn,
    TooFewSupporters,
    NoBallots,
}

internal static class ReasonNames
{
    /// <summary>The reason's name in the API and in exports.</summary>
    public static string Name(this Reason reason) => JsonNamingPolicy.CamelCase.ConvertName(reason.ToString());
}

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

    /// <summary>The round that funded it or its rival, dropped it or passed it over.</summary>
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
    public Squeeze? Squeeze { get; init; }

    public LostTie? Tie { get; init; }

    public int? Rival { get; init; }

    public bool IsFunded => Reason <= Reason.BestSet;

    /// <summary>It was funded although its own supporters could not pay for it.</summary>
    public bool IsFromRemainder => Reason is Reason.Remainder or Reason.Revived or Reason.FilledUp;
}

/// <param name="Started">Their shares together. It is the payments plus what they kept.</param>
/// <param name="Payments">
/// What they paid for other winners before this project was settled or the remainder phase began, most first.
/// </param>
/// <param name="Kept">What they had left then.</param>
public sealed record SupportersMoney(long Started, IReadOnlyList<Flow> Payments, long Kept);

public sealed record Flow(int Winner, long Amount);

/// <param name="Round">The round.</param>
/// <param name="Winner">What it funded.</param>
/// <param name="Left">The budget after it.</param>
/// <param name="Own">Where the round shared out the remainder by amounts: the loser's amount.</param>
/// <param name="Winners">The winner's amount, likewise.</param>
public sealed record Squeeze(int Round, int Winner, long Left, long? Own, long? Winners);

/// <summary>A round in which another project was level with this one, and was preferred.</summary>
public sealed record LostTie(int Round, int To, TieBreak Because);
