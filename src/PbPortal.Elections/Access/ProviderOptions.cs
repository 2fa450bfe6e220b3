namespace PbPortal.Elections.Access;

/// <summary>The settings of an OpenID Connect provider, for voters or for staff.</summary>
internal abstract class ProviderOptions(string section)
{
    /// <summary>Those that the portal sends itself, or that would change how the answer comes back.</summary>
    private static readonly string[] OwnParameters =
    [
        "acr_values",
        "client_id",
        "client_secret",
        "code_challenge",
        "code_challenge_method",
        "max_age",
        "nonce",
        "prompt",
        "redirect_uri",
        "request",
        "request_uri",
        "response_mode",
        "response_type",
        "scope",
        "state",
        "ui_locales",
    ];

    /// <summary>The issuer's address, under which <c>.well-known/openid-configuration</c> is found.</summary>
    public string? Authority { get; set; }

    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    /// <summary>Null to go by what the provider says that it supports.</summary>
    public ClientAuthentication? ClientAuthentication { get; set; }

    /// <summary>Separated by spaces. <c>openid</c> is always asked for.</summary>
    public string Scopes { get; set; } = "profile";

    /// <summary>The kinds of login that will do, separated by spaces.</summary>
    public string? AcrValues { get; set; }

    /// <summary>More for the provider's login page.</summary>
    public Dictionary<string, string> Parameters { get; } = [];

    /// <summary>False for a provider that never says when someone logged in.</summary>
    public bool RequireAuthTime { get; set; } = true;

    /// <summary>What its users call the account.</summary>
    public string? Name { get; set; }

    public bool IsConfigured => !string.IsNullOrWhiteSpace(Authority);

    public string SectionName => section;

    public IEnumerable<string> Faults(PortalOptions portal)
    {
        if (IsConfigured == string.IsNullOrWhiteSpace(ClientId))
        {
            yield return $"{section}:Authority and {section}:ClientId must be set together.";
        }

        if (!IsConfigured)
        {
            yield break;
        }

        if (!SecureAddress.IsOne(Authority))
        {
            yield return $"{section}:Authority must be an https address, such as https://login.example.org.";
        }
        else if (!new Uri(Authority!).IsLoopback && portal.PublicUrl is null)
        {
            yield return $"Portal:PublicUrl must be set when {section}:Authority is, "
                + "because the provider sends people back to it.";
        }

        foreach (var name in Parameters.Keys.Intersect(OwnParameters, StringComparer.OrdinalIgnoreCase))
        {
            yield return $"{section}:Parameters cannot have {name}, which the portal decides itself.";
        }
    }
}
