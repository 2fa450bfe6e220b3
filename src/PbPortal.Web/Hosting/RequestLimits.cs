using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Options;
using PbPortal.Elections;
using PbPortal.Web.Requests;

namespace PbPortal.Web.Hosting;

/// <summary>
/// Turns requests away quickly, from one address that sends too many and from everyone past the portal's capacity.
/// </summary>
internal static class RequestLimits
{
    private const int MostAtOnce = 512;
    private const int MostWaiting = 1024;

    public static void AddRequestLimits(this IServiceCollection services)
    {
        services.AddRateLimiter(_ => { });
        services.AddOptions<RateLimiterOptions>().Configure<IOptions<PortalOptions>>(Configure);
    }

    private static void Configure(RateLimiterOptions limits, IOptions<PortalOptions> portal)
    {
        var perMinute = portal.Value.RequestsPerMinute;
        limits.GlobalLimiter = PartitionedRateLimiter.CreateChained(
            PartitionedRateLimiter.Create<HttpContext, IPAddress>(http => ByNetwork(http, perMinute)),
            PartitionedRateLimiter.Create<HttpContext, bool>(ByCapacity)
        );
        limits.OnRejected = TurnAway;
    }

    /// <summary>
    /// Loopback has no limit: it is a proxy on this machine that was not named as trusted, with the whole city behind
    /// it. Nor have photos, of which one page may load hundreds.
    /// </summary>
    private static RateLimitPartition<IPAddress> ByNetwork(HttpContext http, int perMinute)
    {
        var unlimited = RateLimitPartition.GetNoLimiter(IPAddress.None);
        if (perMinute == 0 || http.Request.Path.StartsWithSegments("/pictures"))
        {
            return unlimited;
        }

        var network = ClientNetwork.Of(http);
        if (network is null || IPAddress.IsLoopback(network))
        {
            return unlimited;
        }

        return RateLimitPartition.GetFixedWindowLimiter(network, _ =>
            new() { PermitLimit = perMinute, Window = TimeSpan.FromMinutes(1) }
        );
    }

    /// <summary>
    /// A staff page's circuit is one endless request, and a busy portal must not look dead to its health check.
    /// </summary>
    private static RateLimitPartition<bool> ByCapacity(HttpContext http)
    {
        var path = http.Request.Path;
        if (path.StartsWithSegments("/_blazor") || path == "/healthz")
        {
            return RateLimitPartition.GetNoLimiter(partitionKey: false);
        }

        return RateLimitPartition.GetConcurrencyLimiter(partitionKey: true, _ =>
            new() { PermitLimit = MostAtOnce, QueueLimit = MostWaiting }
        );
    }

    private static ValueTask TurnAway(OnRejectedContext rejected, CancellationToken cancellation)
    {
        // Only the limit by network has a window, and so a time after which to try again.
        var sentTooMany = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out TimeSpan _);
        var response = rejected.HttpContext.Response;
        response.StatusCode = sentTooMany
            ? StatusCodes.Status429TooManyRequests
            : StatusCodes.Status503ServiceUnavailable;
        response.Headers.RetryAfter = sentTooMany ? "60" : "2";
        return ValueTask.CompletedTask;
    }
}
