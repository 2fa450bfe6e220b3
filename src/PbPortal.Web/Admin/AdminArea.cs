using MudBlazor.Services;
using PbPortal.Web.Admin.Shell;

namespace PbPortal.Web.Admin;

/// <summary>The staff's interactive pages.</summary>
internal static class AdminArea
{
    public static void AddAdmin(this IServiceCollection services)
    {
        services.AddRazorComponents().AddInteractiveServerComponents();
        services.AddCascadingAuthenticationState();
        services.AddMudServices();
    }

    public static void MapAdmin(this WebApplication app) => app.MapRazorComponents<AdminApp>()
        .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = "'none'")
        .RequireAuthorization();
}
