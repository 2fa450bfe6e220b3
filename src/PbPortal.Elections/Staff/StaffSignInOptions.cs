using PbPortal.Elections.Access;

namespace PbPortal.Elections.Staff;

/// <summary>The settings under <c>StaffSignIn</c>: a provider through which staff may sign in.</summary>
internal sealed class StaffSignInOptions : ProviderOptions
{
    public const string Section = "StaffSignIn";

    public StaffSignInOptions()
        : base(Section) => Scopes = "profile email";

    /// <summary>
    /// A claim that holds her address and that she cannot choose herself. Without it, <c>email</c> serves if the
    /// provider says that it has verified it.
    /// </summary>
    public string? EmailClaim { get; set; }
}
