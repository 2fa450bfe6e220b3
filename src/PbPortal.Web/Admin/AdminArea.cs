using System.Globalization;
using Microsoft.AspNetCore.Components.Endpoints;
using MudBlazor.Services;
using PbPortal.Elections.Staff;
using PbPortal.Web.Admin.Shell;

namespace PbPortal.Web.Admin;

/// <summary>The staff's interactive pages.</summary>
internal static class AdminArea
{
    private static readonly CultureInfo StaffCulture = CultureInfo.GetCultureInfo("en-GB");

    public static void AddAdmin(this IServiceCollection services)
    {
        // A pasted description travels as one message, and may pass the default of 32 KB.
        services.AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub => hub.MaximumReceiveMessageSize = 256 * 1024);
        services.AddCascadingAuthenticationState();
        services.AddMudServices();
        services.AddSingleton<AdminGate>();
        services.AddScoped<Notices>();
    }

    public static void MapAdmin(this WebApplication app)
    {
        app.Use(GuardAsync);
        app.MapRazorComponents<AdminApp>()
            .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = "'none'")
            .RequireAuthorization();
    }

    /// <summary>Answers a plain request for a page as the circuit would, and keeps the staff's pages in one language.</summary>
    private static async Task GuardAsync(HttpContext http, RequestDelegate next)
    {
        var page = http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>()?.Type;
        if (page is not null)
        {
            var gate = http.RequestServices.GetRequiredService<AdminGate>();
            var visit = await gate.EnterAsync(Actor.Of(http.User), page, http.GetRouteValue(nameof(ElectionPage.Slug)) as string);
            if (visit.Refusal != Refusal.None)
            {
                http.Response.StatusCode = visit.Refusal == Refusal.NotFound ? StatusCodes.Status404NotFound : StatusCodes.Status403Forbidden;
                return;
            }
        }

        if (page is not null || http.Request.Path.StartsWithSegments("/_blazor"))
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = StaffCulture;
        }

        await next(http);
    }
}
