using System.Net;
using Microsoft.Extensions.Options;
using Npgsql;

namespace PbPortal.Elections;

internal sealed class PortalOptionsCheck : IValidateOptions<PortalOptions>
{
    public ValidateOptionsResult Validate(string? name, PortalOptions options)
    {
        var problems = Problems(options).ToList();
        return problems.Count > 0 ? ValidateOptionsResult.Fail(problems) : ValidateOptionsResult.Success;
    }

    private static IEnumerable<string> Problems(PortalOptions options)
    {
        if (options.PublicUrl is { } url && !IsBareWebAddress(url))
        {
            yield return "Portal:PublicUrl must be an address with no path, "
                + $"such as https://vote.example.org, but is '{url}'.";
        }

        foreach (var proxy in options.TrustedProxies.Where(proxy => !IsAddressOrNetwork(proxy)))
        {
            yield return "Portal:TrustedProxies must list IP addresses or networks, "
                + $"such as 127.0.0.1 or 10.0.0.0/8, but has '{proxy}'.";
        }

        if (options.KeySecret?.Length is > 0 and < PortalOptions.ShortestKeySecret)
        {
            yield return $"Portal:KeySecret must be at least {PortalOptions.ShortestKeySecret} random characters, "
                + "such as 'openssl rand -base64 32' prints.";
        }

        if (options.BallotsPerCommit is < 1 or > 2048)
        {
            yield return $"Portal:BallotsPerCommit must be from 1 to 2048, but is {options.BallotsPerCommit}.";
        }

        if (options.RequestsPerMinute < 0)
        {
            yield return $"Portal:RequestsPerMinute must be 0 (no limit) or more, but is {options.RequestsPerMinute}.";
        }

        if (options.UsesPostgres && !NamesAHost(options.Postgres!))
        {
            // The value is not repeated, because it may hold a password.
            yield return "Portal:Postgres must be a connection string "
                + "such as Host=db;Database=pbportal;Username=pbportal;Password=secret.";
        }
    }

    private static bool IsBareWebAddress(Uri url) =>
        url is { IsAbsoluteUri: true, Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "" };

    private static bool IsAddressOrNetwork(string text) =>
        IPAddress.TryParse(text, out _) || IPNetwork.TryParse(text, out _);

    private static bool NamesAHost(string connectionString)
    {
        try
        {
            return !string.IsNullOrEmpty(new NpgsqlConnectionStringBuilder(connectionString).Host);
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException)
        {
            return false;
        }
    }
}
