namespace PbPortal.Elections.Electorate;

/// <summary>The settings under <c>CitySignIn</c>: the city's OpenID Connect provider.</summary>
internal sealed class CitySignInOptions
{
    public const string Section = "CitySignIn";

    /// <summary>The issuer's address, under which <c>.well-known/openid-configuration</c> is found.</summary>
    public string? Authority { get; set; }

    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    /// <summary>Separated by spaces. <c>openid</c> is always asked for.</summary>
    public string Scopes { get; set; } = "profile";

    /// <summary>What residents call the account.</summary>
    public string? Name { get; set; }

    public bool IsConfigured => !string.IsNullOrWhiteSpace(Authority);
}
