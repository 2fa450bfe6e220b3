namespace PbPortal.Elections.Casting;

/// <summary>What came of casting. Only <see cref="Cast"/> means that this ballot is stored.</summary>
/// <remarks>Operators' dashboards get these names as labels, so they must stay.</remarks>
public enum CastStatus
{
    /// <summary>The ballot is durably stored, by this request or by an identical earlier one.</summary>
    Cast,
    NotOpenYet,
    Closed,

    /// <summary>Her sign-in was revoked, or is for another election.</summary>
    SignedOut,
    NotHerBudget,
    Empty,
    UnknownProject,
    RepeatedProject,
    WithdrawnProject,

    /// <summary>A share is below one cent or above the whole coin.</summary>
    BadAmount,
    WrongTotal,
    TooFewProjects,
    TooManyProjects,
    OverCap,
    VotedOnPaper,

    /// <summary>She has voted, and this is not the receipt code of that ballot.</summary>
    EarlierBallotStands,

    /// <summary>She has cast another ballot since this form was made.</summary>
    StaleForm,

    /// <summary>The portal is past its capacity. Nothing was stored, and she should try again.</summary>
    Busy,

    /// <summary>
    /// The database failed, so the ballot may or may not be stored. Sending the same form again is safe.
    /// </summary>
    Unconfirmed,

    /// <summary>The election has been a draft since this form was made, so its projects may have changed.</summary>
    StartedAgain,

    /// <summary>Its projects cost more together than the budget's cap on one ballot.</summary>
    OverCost,
}
