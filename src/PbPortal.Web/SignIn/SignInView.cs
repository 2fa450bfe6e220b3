using PbPortal.Elections;
using PbPortal.Elections.Electorate;

namespace PbPortal.Web.SignIn;

/// <summary>What a sign-in page shows.</summary>
/// <param name="Election">The election to sign in to.</param>
/// <param name="Next">The local path to go to afterwards.</param>
/// <param name="Token">The antiforgery token.</param>
public sealed record SignInView(Election Election, string Next, string Token)
{
    public SignInFault? Fault { get; init; }

    /// <summary>The name of the field that the fault is about, or null if it is about none.</summary>
    public string? Field { get; init; }

    /// <summary>What she typed there.</summary>
    public string? Typed { get; init; }

    public string? Message =>
        Fault switch
        {
            null => null,
            SignInFault.NotACode => SignInText.NotACode,
            SignInFault.WrongCode => SignInText.WrongCode,
            SignInFault.TooManyWrongCodes => SignInText.TooManyWrongCodes,
            SignInFault.NotAnAddress => SignInText.NotAnAddress,
            SignInFault.WrongDomain => SignInText.WrongDomain,
            SignInFault.TooManyMails => SignInText.TooManyMails,
            SignInFault.Busy => SignInText.Busy,
            SignInFault.Expired => SignInText.Expired,
            SignInFault.NotEligible => SignInText.NotEligible,
            SignInFault.NotOnRoll => SignInText.NotOnRoll,
            SignInFault.Closed => SignInText.Closed,
            SignInFault.ProviderFailed => SignInText.ProviderFailed,
            _ => SignInText.StaleForm,
        };

    /// <summary>The address of a step of signing in, which keeps where she is going.</summary>
    public string WithNext(string path) => ElectionPaths.WithNext(path, Next);
}
