using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Operations;

/// <summary>
/// Tells the operator of a proxy that is missing from <c>Portal:TrustedProxies</c>. One stray request proves nothing,
/// so it takes many from one address, and it says so at most once an hour.
/// </summary>
internal sealed partial class UntrustedProxies(
    IDbContextFactory<PortalDb> databases,
    TimeProvider clock,
    ILogger<UntrustedProxies> log
)
{
    public const int RequestsToWarn = 20;

    private const int MostAddresses = 100;

    private readonly Dictionary<IPAddress, int> _requests = [];
    private DateTimeOffset _countUntil;
    private bool _hasWarned;

    /// <summary>For a request whose forwarded headers were not believed.</summary>
    public async Task NoteAsync(IPAddress sender)
    {
        var now = clock.GetUtcNow();
        if (!IsTimeToWarn(sender, now))
        {
            return;
        }

        var address = sender.ToString();
        LogWarning(address);
        try
        {
            await using var db = await databases.CreateDbContextAsync();
            await db.Set<Installation>()
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.UntrustedProxy, address)
                        .SetProperty(row => row.UntrustedProxySeenAt, now)
                );
        }
        catch (Exception failure) when (DatabaseFaults.IsOutage(failure))
        {
            // The log has it, and the request may well need no database.
        }
    }

    private bool IsTimeToWarn(IPAddress sender, DateTimeOffset now)
    {
        lock (_requests)
        {
            if (now >= _countUntil)
            {
                _requests.Clear();
                _countUntil = now.AddHours(1);
                _hasWarned = false;
            }

            if (_hasWarned || (_requests.Count == MostAddresses && !_requests.ContainsKey(sender)))
            {
                return false;
            }

            _requests[sender] = _requests.GetValueOrDefault(sender) + 1;
            _hasWarned = _requests[sender] == RequestsToWarn;
            return _hasWarned;
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Forwarded headers keep coming from {Address}, so everyone behind it counts as one visitor in the limits. "
            + "If that is your own proxy, add it to Portal:TrustedProxies."
    )]
    private partial void LogWarning(string address);
}
