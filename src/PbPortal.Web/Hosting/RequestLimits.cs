using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Options;
using PbPortal.Elections;

namespace PbPortal.Web.Hosting;

/// <summary>
/// Turns requests away quickly, from one address that sends too many and from everyone past the portal's capacity.
/// </summary>
internal static class RequestLimits
{
    private const int AtOnce = 512;
    private const int Waiting = 1024;

    public static void AddRequestLimits(this IServiceCollection services)
    {
        services.AddRateLimiter(_ => { });
        services
            .AddOptions<RateLimiterOptions>()
            .Configure<IOptions<PortalOptions>>(
                (limits, portal) =>
                {
                    limits.GlobalLimiter = PartitionedRateLimiter.CreateChained(
                        ByAddress(portal.Value.RequestsPerMinute),
                        ByCapacity()
                    );
                    limits.OnRejected = (rejected, _) =>
                    {
                        var response = rejected.HttpContext.Response;
                        var byAddress = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out TimeSpan _);
                        response.StatusCode = byAddress
                            ? StatusCodes.Status429TooManyRequests
                            : StatusCodes.Status503ServiceUnavailable;
                        response.Headers.RetryAfter = byAddress ? "60" : "2";
                        return ValueTask.CompletedTask;
                    };
                }
            );
    }

    /// <summary>
    /// Loopback has no limit: it is a proxy on this machine that was not named as trusted, with the whole city behind
    /// it. Nor have photos, of which one page may load hundreds.
    /// </summary>
    private static PartitionedRateLimiter<HttpContext> ByAddress(int perMinute) =>
        PartitionedRateLimiter.Create<HttpContext, IPAddress>(http =>
            perMinute == 0
            || http.Connection.RemoteIpAddress is not { } address
            || IPAddress.IsLoopback(Subscriber(address))
            || http.Request.Path.StartsWithSegments("/pictures")
                ? RateLimitPartition.GetNoLimiter(IPAddress.None)
                : RateLimitPartition.GetFixedWindowLimiter(Subscriber(address), _ =>
                    new() { PermitLimit = perMinute, Window = TimeSpan.FromMinutes(1) }
                )
        );

    /// <summary>
    /// A staff page's circuit is one endless request, and a busy portal must not look dead to its health check.
    /// </summary>
    private static PartitionedRateLimiter<HttpContext> ByCapacity() =>
        PartitionedRateLimiter.Create<HttpContext, bool>(http =>
            http.Request.Path.StartsWithSegments("/_blazor") || http.Request.Path == "/healthz"
                ? RateLimitPartition.GetNoLimiter(false)
                : RateLimitPartition.GetConcurrencyLimiter(true, _ =>
                    new() { PermitLimit = AtOnce, QueueLimit = Waiting }
                )
        );

    /// <summary>One IPv6 subscriber has a whole /64 to choose from.</summary>
    private static IPAddress Subscriber(IPAddress address) =>
        address switch
        {
            { IsIPv4MappedToIPv6: true } => address.MapToIPv4(),
            { AddressFamily: AddressFamily.InterNetworkV6 } when !IPAddress.IsLoopback(address) => new IPAddress([
                .. address.GetAddressBytes()[..8],
                .. new byte[8],
            ]),
            _ => address,
        };
}
