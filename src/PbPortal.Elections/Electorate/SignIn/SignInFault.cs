namespace PbPortal.Elections.Electorate;

/// <summary>Why somebody was not signed in.</summary>
public enum SignInFault
{
    /// <summary>The text cannot be a code at all.</summary>
    NotACode,
    WrongCode,

    /// <summary>The code is wrong, like many others from the same network.</summary>
    TooManyWrongCodes,
    NotAnAddress,
    WrongDomain,
    TooManyMails,
    Busy,

    /// <summary>The emailed code or link is used, too old or guessed at too often.</summary>
    Expired,
    NotEligible,
    NotOnRoll,
    Closed,
    ProviderFailed,

    /// <summary>The form's token was missing or too old.</summary>
    StaleForm,
}
