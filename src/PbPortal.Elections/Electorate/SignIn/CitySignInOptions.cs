using Microsoft.Extensions.Options;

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

internal sealed class CitySignInOptionsCheck(IOptions<PortalOptions> portal) : IValidateOptions<CitySignInOptions>
{
    public ValidateOptionsResult Validate(string? name, CitySignInOptions options) =>
        Faults(options).ToList() is [_, ..] faults ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;

    private IEnumerable<string> Faults(CitySignInOptions city)
    {
        if (city.IsConfigured == string.IsNullOrWhiteSpace(city.ClientId))
        {
            yield return "CitySignIn:Authority and CitySignIn:ClientId must be set together.";
        }

        if (!city.IsConfigured)
        {
            yield break;
        }

        if (
            !Uri.TryCreate(city.Authority, UriKind.Absolute, out var authority)
            || authority is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true })
        )
        {
            yield return "CitySignIn:Authority must be an https address, such as https://login.example.org.";
        }
        else if (!authority.IsLoopback && portal.Value.PublicUrl is null)
        {
            yield return "Portal:PublicUrl must be set when CitySignIn:Authority is, because the provider sends voters back to it.";
        }
    }
}
