using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Options;
using PbPortal.Elections;
using PbPortal.Elections.Operations;
using HeaderNames = Microsoft.Net.Http.Headers.HeaderNames;

namespace PbPortal.Web.Hosting;

/// <summary>What guards every request: headers, cookie flags, trust in proxies and the limit on size.</summary>
internal static class Protections
{
    /// <summary>Forms only. Staff upload files over their circuit, where each upload has a limit of its own.</summary>
    public const int LargestRequestBytes = 256 * 1024;

    // The theme is an inline style sheet. Blobs are photos that the organiser's browser scales before it sends them.
    private const string ContentPolicy =
        "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static void AddProtections(this IServiceCollection services)
    {
        services.Configure<KestrelServerOptions>(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LargestRequestBytes;
        });
        services.AddAntiforgery(options =>
        {
            options.Cookie.Name = "pb-form";
            options.Cookie.SameSite = SameSiteMode.Lax;
            options.SuppressXFrameOptionsHeader = true;
        });
    }

    public static void UseProtections(this WebApplication app)
    {
        var portal = app.Services.GetRequiredService<IOptions<PortalOptions>>().Value;
        if (portal.TrustedProxies.Length > 0)
        {
            app.UseForwardedHeaders(Trusting(portal.TrustedProxies));
        }

        app.Use(WatchForUntrustedProxyAsync);
        var https = portal.PublicUrl?.Scheme == Uri.UriSchemeHttps;
        app.UseCookiePolicy(
            new CookiePolicyOptions { Secure = https ? CookieSecurePolicy.Always : CookieSecurePolicy.SameAsRequest }
        );
        app.Use(
            (http, next) =>
            {
                http.Response.OnStarting(() => AddHeaders(http.Response, https || http.Request.IsHttps));
                return next(http);
            }
        );
    }

    /// <summary>Where forwarded headers were believed, the framework has added the address that sent them.</summary>
    private static async Task WatchForUntrustedProxyAsync(HttpContext http, RequestDelegate next)
    {
        var headers = http.Request.Headers;
        var wasIgnored =
            headers.ContainsKey(ForwardedHeadersDefaults.XForwardedForHeaderName)
            && !headers.ContainsKey(ForwardedHeadersDefaults.XOriginalForHeaderName);
        if (wasIgnored && http.Connection.RemoteIpAddress is { } sender)
        {
            var proxies = http.RequestServices.GetRequiredService<UntrustedProxies>();
            await proxies.NoteAsync(sender.IsIPv4MappedToIPv6 ? sender.MapToIPv4() : sender);
        }

        await next(http);
    }

    private static ForwardedHeadersOptions Trusting(string[] proxies)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
        {
            if (System.Net.IPNetwork.TryParse(proxy, out var network))
            {
                options.KnownIPNetworks.Add(network);
            }
            else
            {
                options.KnownProxies.Add(System.Net.IPAddress.Parse(proxy));
            }
        }

        return options;
    }

    private static Task AddHeaders(HttpResponse response, bool https)
    {
        var headers = response.Headers;
        headers.TryAdd(HeaderNames.ContentSecurityPolicy, ContentPolicy);
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Permissions-Policy"] = "camera=(), microphone=(), geolocation=()";
        if (https)
        {
            headers.StrictTransportSecurity = "max-age=31536000";
        }

        // A page may be kept only if it says so itself.
        if (headers.CacheControl.Count == 0)
        {
            headers.CacheControl = "no-store";
        }

        return Task.CompletedTask;
    }
}
