using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Access;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Staff;

namespace PbPortal.Elections.Operations;

/// <summary>The part of a <see cref="Checkup"/> that tries the addresses in the settings.</summary>
internal sealed class ConnectionChecks(
    MailServer mail,
    MailTraffic traffic,
    IOptions<PortalOptions> portal,
    IOptions<CitySignInOptions> city,
    IOptions<StaffSignInOptions> staff
)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(8);

    public async Task<Finding?> PublicAddressAsync()
    {
        const string Topic = "Public address";
        if (portal.Value.PublicUrl is not { } url)
        {
            const string Advice = "Set Portal:PublicUrl to the address that voters will use.";
            return Finding.Warning(Topic, "None is set, so links lead to the listening address.", Advice);
        }

        if (!SecureAddress.IsOne(url.AbsoluteUri))
        {
            const string Advice = "Put a proxy with a certificate in front, and make Portal:PublicUrl https.";
            return Finding.Fault(Topic, $"{url} is not https, so ballots can be read on the way.", Advice);
        }

        try
        {
            using var http = new HttpClient { Timeout = TimeLimit };
            var answer = await http.GetStringAsync(new Uri(url, "/healthz"));
            return answer is "Healthy" or "Degraded"
                ? Finding.Good(Topic, $"{url} answers.")
                : Finding.Fault(Topic, $"Something else answers at {url}.", "Check Portal:PublicUrl and the proxy.");
        }
        catch (Exception failure) when (IsFailureToFetch(failure))
        {
            return Finding.Warning(
                Topic,
                $"{url} cannot be reached from this machine: {failure.GetBaseException().Message}",
                "Open it on a phone. If it fails there too, check the portal, the proxy, its certificate and the DNS."
            );
        }
    }

    public async Task<Finding?> MailAsync(bool canReadDatabase)
    {
        const string Topic = "Mail";
        if (mail.DescribeRoute() is not { } route)
        {
            return Finding.Good(Topic, "It is not set up, so voters cannot sign in by email.");
        }

        if (mail.WritesToFolder)
        {
            return Finding.Warning(Topic, route, "Set Mail:Host in place of Mail:Folder before a real vote.");
        }

        if (await mail.FaultAsync() is { } fault)
        {
            return Finding.Fault(Topic, fault, "Mend the Mail settings or the server. Mail is kept until then.");
        }

        if (!canReadDatabase)
        {
            return Finding.Good(Topic, route);
        }

        var standing = await traffic.StandingAsync();
        if (standing.Stoppage is { } stoppage)
        {
            const string Advice = "Have the account's quota raised or its block lifted, or wait. Mail is kept.";
            return Finding.Fault(Topic, $"It is paused. {stoppage}", Advice);
        }

        var text = $"{route} {standing.DescribeLimits()}";
        return standing.Limits.QuotaMet is null
            ? Finding.Good(Topic, text)
            : Finding.Warning(Topic, text, "Set Mail:PerDay to the server's quota.");
    }

    public Task<Finding?> VotersProviderAsync() => ProviderAsync("Voters' provider", city.Value);

    public Task<Finding?> StaffProviderAsync() => ProviderAsync("Staff's provider", staff.Value);

    private static bool IsFailureToFetch(Exception failure) =>
        failure is HttpRequestException or TaskCanceledException or JsonException or InvalidOperationException;

    private static async Task<Finding?> ProviderAsync(string topic, ProviderOptions provider)
    {
        if (!provider.IsConfigured)
        {
            return null;
        }

        var address = new Uri($"{provider.Authority!.TrimEnd('/')}/.well-known/openid-configuration");
        var advice = $"Check {provider.SectionName}:Authority, and that this machine may reach it.";
        try
        {
            using var http = new HttpClient { Timeout = TimeLimit };
            return await http.GetFromJsonAsync<Discovery>(address) is { TokenEndpoint: not null }
                ? Finding.Good(topic, $"{provider.Authority} answers. Only a sign-in tests the client's id and secret.")
                : Finding.Fault(topic, $"{address} names no token endpoint.", advice);
        }
        catch (Exception failure) when (IsFailureToFetch(failure))
        {
            return Finding.Fault(topic, $"{address} cannot be read: {failure.GetBaseException().Message}", advice);
        }
    }

    private sealed record Discovery([property: JsonPropertyName("token_endpoint")] string? TokenEndpoint);
}
