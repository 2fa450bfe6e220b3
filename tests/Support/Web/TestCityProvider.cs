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

    private static readonly RsaSecurityKey Key = new(RSA.Create(2048)) { KeyId = "key" };

    private readonly ConcurrentDictionary<string, (string Subject, IQueryCollection Request)> _grants = new();
    private readonly WebApplication _app;

    private TestCityProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();
        _app = builder.Build();
        _app.MapGet("/.well-known/openid-configuration", () => new
            {
                issuer = Url,
                authorization_endpoint = Url + "/authorize",
                token_endpoint = Url + "/token",
                userinfo_endpoint = Url + "/userinfo",
                jwks_uri = Url + "/keys",
            });
        var open = Key.Rsa.ExportParameters(includePrivateParameters: false);
        _app.MapGet("/keys", () => new
            {
                keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = "key",
                        n = Base64UrlEncoder.Encode(open.Modulus),
                        e = Base64UrlEncoder.Encode(open.Exponent),
                    },
                },
            });
        _app.MapGet("/authorize", () =>
            TypedResults.Content(
                "<form method=post><label>Account <input name=account></label><button>Log in</button></form>",
                "text/html"
            )
        );
        _app.MapPost("/authorize", AuthorizeAsync);
        _app.MapPost("/token", TokenAsync);
        _app.MapGet("/userinfo", (HttpRequest request) =>
            ClaimsOf(request.Headers.Authorization.ToString()["Bearer ".Length..], inToken: false)
        );
    }

    /// <summary>
    /// Another site than the portal's 127.0.0.1, so that a browser applies its rules for cookies across sites.
    /// </summary>
    public string Url => _app.Urls.Single().Replace("127.0.0.1", "localhost", StringComparison.Ordinal);

    /// <summary>Each account's claims, by subject. Any other account is answered with <c>access_denied</c>.</summary>
    public ConcurrentDictionary<string, Dictionary<string, object>> Accounts { get; } = new();

    /// <summary>Whether the claims are in the id token, or only at the user info endpoint.</summary>
    public bool ClaimsInToken { get; set; } = true;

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

    private Dictionary<string, object> ClaimsOf(string subject, bool inToken) =>
        new(inToken == ClaimsInToken ? Accounts[subject] : []) { ["sub"] = subject };

    private async Task<IResult> AuthorizeAsync(HttpRequest request)
    {
        var (subject, code) = ((await request.ReadFormAsync())["account"].ToString(), Guid.NewGuid().ToString());
        _grants[code] = (subject, new QueryCollection(request.Query.ToDictionary()));
        var back = QueryHelpers.AddQueryString(request.Query["redirect_uri"]!, "state", request.Query["state"]!);
        return TypedResults.Redirect(back + (Accounts.ContainsKey(subject) ? $"&code={code}" : "&error=access_denied"));
    }

    private async Task<IResult> TokenAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        var challenge = Base64UrlEncoder.Encode(
            SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString()))
        );
        if (
            !_grants.TryRemove(form["code"]!, out var grant)
            || form["client_id"] != ClientId
            || form["client_secret"] != Secret
            || form["redirect_uri"] != grant.Request["redirect_uri"]
            || challenge != grant.Request["code_challenge"]
        )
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
