using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Messages;

/// <summary>Gets access tokens for the mail server by OAuth's client credentials grant, and keeps the last.</summary>
internal sealed class MailTokens(IOptions<MailOptions> options, TimeProvider clock) : IDisposable
{
    /// <summary>A token is not used for a new connection this close to its end.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(5);

    private readonly HttpClient _http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        Timeout = TimeSpan.FromSeconds(15),
    };

    private volatile Token? _last;

    /// <exception cref="HttpRequestException">With a message for the operator, if there is no token.</exception>
    public async Task<string> GetAsync(CancellationToken cancel)
    {
        var token = _last;
        if (token is null || token.UsableUntil <= clock.GetUtcNow())
        {
            _last = token = await RequestAsync(cancel);
        }

        return token.Value;
    }

    /// <summary>For when the mail server has refused the token.</summary>
    public void Forget() => _last = null;

    public void Dispose() => _http.Dispose();

    private static string? Member(string json, string name)
    {
        try
        {
            var members = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(json);
            return members is not null && members.TryGetValue(name, out var value) ? value.ToString() : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private async Task<Token> RequestAsync(CancellationToken cancel)
    {
        var oauth = options.Value.OAuth;
        using var form = new FormUrlEncodedContent(
            new Dictionary<string, string?>
            {
                ["grant_type"] = "client_credentials",
                ["client_id"] = oauth.ClientId,
                ["client_secret"] = oauth.ClientSecret,
                ["scope"] = oauth.Scope,
            }
        );
        using var response = await _http.PostAsync(new Uri(oauth.TokenUrl!), form, cancel);
        var answer = await response.Content.ReadAsStringAsync(cancel);
        if (!response.IsSuccessStatusCode || Member(answer, "access_token") is not { Length: > 0 } value)
        {
            var error = $"{Member(answer, "error")} {Member(answer, "error_description")}";
            throw new HttpRequestException($"It answered {(int)response.StatusCode}. {error}");
        }

        _ = int.TryParse(Member(answer, "expires_in"), CultureInfo.InvariantCulture, out var seconds);
        return new Token(value, clock.GetUtcNow().AddSeconds(seconds) - Margin);
    }

    private sealed record Token(string Value, DateTimeOffset UsableUntil);
}
