using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace PbPortal.Tests;

/// <summary>
/// A small OpenID Connect provider on loopback: the code flow with PKCE and a client secret, signed tokens and user
/// info.
/// </summary>
internal sealed class TestCityProvider : IAsyncDisposable
{
    private const string ClientId = "pbportal";
    private const string Secret = "test secret";
    private const string LoginForm =
        "<form method=post><label>Account <input name=account></label><button>Log in</button></form>";

    private static readonly RsaSecurityKey Key = new(RSA.Create(2048)) { KeyId = "key" };

    private readonly ConcurrentDictionary<string, (string Subject, IQueryCollection Request)> _grants = new();
    private readonly WebApplication _app;

    private TestCityProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();
        _app = builder.Build();
        _app.MapGet("/.well-known/openid-configuration", Configuration);
        _app.MapGet("/keys", PublicKeys);
        _app.MapGet("/authorize", () => TypedResults.Content(LoginForm, "text/html"));
        _app.MapPost("/authorize", AuthorizeAsync);
        _app.MapPost("/token", TokenAsync);
        _app.MapGet("/userinfo", UserInfo);
    }

    /// <summary>
    /// Another site than the portal's 127.0.0.1, so that a browser applies its rules for cookies across sites.
    /// </summary>
    public string Url => _app.Urls.Single().Replace("127.0.0.1", "localhost", StringComparison.Ordinal);

    /// <summary>Each account's claims, by subject. Any other account is answered with <c>access_denied</c>.</summary>
    public ConcurrentDictionary<string, Dictionary<string, object>> Accounts { get; } = new();

    /// <summary>Whether the claims are in the id token, or only at the user info endpoint.</summary>
    public bool ClaimsInToken { get; set; } = true;

    /// <summary>Otherwise it takes only the standard's default, the header.</summary>
    public bool TakesSecretInForm { get; set; }

    /// <summary>The ways of sending the secret that its metadata lists.</summary>
    public string[] NamedMethods { get; set; } = [];

    /// <summary>Spoils the next id tokens.</summary>
    public Action<SecurityTokenDescriptor>? Spoil { get; set; }

    public Dictionary<string, string?> Settings =>
        new()
        {
            ["CitySignIn:Authority"] = Url,
            ["CitySignIn:ClientId"] = ClientId,
            ["CitySignIn:ClientSecret"] = Secret,
        };

    public static async Task<TestCityProvider> StartAsync()
    {
        var provider = new TestCityProvider();
        await provider._app.StartAsync();
        return provider;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private static object PublicKeys()
    {
        var parameters = Key.Rsa.ExportParameters(includePrivateParameters: false);
        var key = new
        {
            kty = "RSA",
            kid = Key.KeyId,
            n = Base64UrlEncoder.Encode(parameters.Modulus),
            e = Base64UrlEncoder.Encode(parameters.Exponent),
        };
        return new { keys = new[] { key } };
    }

    private static bool FitsRequest(IFormCollection form, IQueryCollection authorization)
    {
        var verifier = Encoding.ASCII.GetBytes(form["code_verifier"].ToString());
        return form["redirect_uri"] == authorization["redirect_uri"]
            && Base64UrlEncoder.Encode(SHA256.HashData(verifier)) == authorization["code_challenge"];
    }

    private bool IsFromClient(HttpRequest request, IFormCollection form)
    {
        var basic = Convert.ToBase64String(Encoding.ASCII.GetBytes($"{ClientId}:{Uri.EscapeDataString(Secret)}"));
        return TakesSecretInForm
            ? form["client_id"] == ClientId && form["client_secret"] == Secret
            : request.Headers.Authorization == $"Basic {basic}" && !form.ContainsKey("client_secret");
    }

    private object Configuration() =>
        new
        {
            issuer = Url,
            authorization_endpoint = Url + "/authorize",
            token_endpoint = Url + "/token",
            userinfo_endpoint = Url + "/userinfo",
            jwks_uri = Url + "/keys",
            token_endpoint_auth_methods_supported = NamedMethods,
        };

    private Dictionary<string, object> UserInfo(HttpRequest request)
    {
        var subject = request.Headers.Authorization.ToString()["Bearer ".Length..];
        return ClaimsOf(subject, inToken: false);
    }

    private Dictionary<string, object> ClaimsOf(string subject, bool inToken) =>
        new(inToken == ClaimsInToken ? Accounts[subject] : []) { ["sub"] = subject };

    private async Task<IResult> AuthorizeAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        var subject = form["account"].ToString();
        var code = Guid.NewGuid().ToString();
        _grants[code] = (subject, new QueryCollection(request.Query.ToDictionary()));
        var back = QueryHelpers.AddQueryString(request.Query["redirect_uri"]!, "state", request.Query["state"]!);
        return TypedResults.Redirect(back + (Accounts.ContainsKey(subject) ? $"&code={code}" : "&error=access_denied"));
    }

    private async Task<IResult> TokenAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        if (!IsFromClient(request, form))
        {
            return TypedResults.BadRequest(new { error = "invalid_client" });
        }

        if (!_grants.TryRemove(form["code"]!, out var grant) || !FitsRequest(form, grant.Request))
        {
            return TypedResults.BadRequest(new { error = "invalid_grant" });
        }

        var token = new SecurityTokenDescriptor
        {
            Issuer = Url,
            Audience = ClientId,
            Claims = new Dictionary<string, object>(ClaimsOf(grant.Subject, inToken: true))
            {
                ["nonce"] = grant.Request["nonce"].ToString(),
                ["auth_time"] = DateTimeOffset.UtcNow.ToUnixTimeSeconds(),
            },
            SigningCredentials = new(Key, SecurityAlgorithms.RsaSha256),
        };
        Spoil?.Invoke(token);
        return TypedResults.Ok(
            new
            {
                id_token = new JsonWebTokenHandler().CreateToken(token),
                access_token = grant.Subject,
                token_type = "Bearer",
            }
        );
    }
}
