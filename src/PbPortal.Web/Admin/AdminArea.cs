using Microsoft.AspNetCore.Components.Endpoints;
using MudBlazor.Services;
using PbPortal.Elections;
using PbPortal.Web.Admin.Setup;
using PbPortal.Web.Admin.Shell;

namespace PbPortal.Web.Admin;

/// <summary>The staff's interactive pages.</summary>
internal static class AdminArea
{
    public static void AddAdmin(this IServiceCollection services)
    {
        // A pasted description travels as one message, and may pass the default of 32 KB.
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = 256 * 1024);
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
        app.MapPictures();
    }

    /// <summary>Answers a plain request for a page as the circuit would.</summary>
    private static async Task GuardAsync(HttpContext http, RequestDelegate next)
    {
        var page = http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>()?.Type;
        if (page is null)
        {
            await next(http);
            return;
        }

        var gate = http.RequestServices.GetRequiredService<AdminGate>();
        var slug = http.GetRouteValue(nameof(ElectionPage.Slug)) as string;
        var context = await gate.EnterAsync(Actor.Of(http.User), page, slug);
        switch (context.Refusal)
        {
            case PageRefusal.None:
                await next(http);
                break;
            case PageRefusal.NotFound:
                http.Response.StatusCode = StatusCodes.Status404NotFound;
                break;
            case PageRefusal.SecondFactorOwed:
                http.Response.Redirect(AdminPaths.Account);
                break;
            default:
                http.Response.StatusCode = StatusCodes.Status403Forbidden;
                break;
        }
    }
}
