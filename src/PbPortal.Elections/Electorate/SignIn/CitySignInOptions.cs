using PbPortal.Elections.Access;

namespace PbPortal.Elections.Electorate;

/// <summary>The settings under <c>CitySignIn</c>: the provider through which voters sign in.</summary>
internal sealed class CitySignInOptions() : ProviderOptions(Section)
{
    public const string Section = "CitySignIn";

    public CitySignOut SignOut { get; set; }
}
