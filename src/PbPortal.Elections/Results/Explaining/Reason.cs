namespace PbPortal.Elections.Results;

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
    TooFewPoints,

    /// <summary>The count stopped at a project above it in the ranking.</summary>
    NotReached,
}
