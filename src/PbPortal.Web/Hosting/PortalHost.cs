using Microsoft.AspNetCore.ResponseCompression;
using PbPortal.Elections;
using PbPortal.Web.Account;
using PbPortal.Web.Admin;
using PbPortal.Web.Api;
using PbPortal.Web.Caching;
using PbPortal.Web.Citizens;
using PbPortal.Web.Paper;
using PbPortal.Web.Recount;
using PbPortal.Web.Results;
using PbPortal.Web.SignIn;
using PbPortal.Web.Voting;

namespace PbPortal.Web.Hosting;

internal static class PortalHost
{
    /// <summary>Puts the portal together. Commands use its services without starting it.</summary>
    public static WebApplication Build(
        IReadOnlyDictionary<string, string?> commandLine,
        Action<IServiceCollection>? adjust = null
    )
    {
        // The program's own folder is the content root, so that it finds its files from any working folder.
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ContentRootPath = AppContext.BaseDirectory,
                ApplicationName = "pbportal",
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
            }
        );
        builder.Configuration.AddPortalSettings(commandLine);
        builder.WebHost.UseStaticWebAssets();

        AddServices(builder);
        adjust?.Invoke(builder.Services);

        var app = builder.Build();
        PortalSettings.Check(app.Services);
        UseMiddleware(app);
        MapEndpoints(app);

        // After the kiosk's middleware, so that a kiosk finds its way home from these answers too.
        app.UseMiddleware<ElectionAddresses>();
        return app;
    }

    private static void AddServices(WebApplicationBuilder builder)
    {
        builder.Services.AddApplication();
        builder.Services.AddProtections();
        builder.Services.AddRequestLimits();
        builder.AddMonitoring();
        builder.Services.AddResponseCompression(options =>
        {
            // At the speed that a live page needs, Brotli is no smaller than gzip and costs more.
            options.Providers.Add<GzipCompressionProvider>();
            options.EnableForHttps = true;
        });
        builder.Services.AddAdmin();
        builder.Services.AddAccountPages();
        builder.Services.AddVotingPages();
        builder.Services.AddSignInPages();
        builder.Services.AddPaperPages();
        builder.Services.AddSingleton<ResponseCache>();
        builder.Services.AddResultsPages();
        builder.Services.AddApi();
    }

    /// <summary>In the order in which a request passes through them.</summary>
    private static void UseMiddleware(WebApplication app)
    {
        app.UseProtections();
        app.UseResponseCompression();
        app.UseCitizenCulture();
        app.UseMiddleware<FailurePages>();
        app.Use(TypedAddresses.RedirectAsync);
        app.UseRoutingWithHead();
        app.UseRateLimiter();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();
    }

    private static void MapEndpoints(WebApplication app)
    {
        app.MapStaticAssets();
        app.MapHealthChecks("/healthz");
        app.MapAdmin();
        app.MapAccountPages();
        app.MapVotingPages();
        app.MapSignInPages();
        app.MapPaperPages();
        app.MapResultsPages();
        app.MapRecountPage();
        app.MapApi();
    }
}
