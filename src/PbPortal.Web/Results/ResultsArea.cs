using PbPortal.Web.Api;
using PbPortal.Web.Results.Following;

namespace PbPortal.Web.Results;

/// <summary>The published result, its record and the API.</summary>
internal static class ResultsArea
{
    public static void AddResultsPages(this IServiceCollection services)
    {
        services.AddSingleton<ResponseCache>();
        services.AddSingleton<ResultPages>();
        services.AddSingleton<Downloads>();
        services.AddSingleton<CoinPages>();
        services.AddApi();
    }

    public static void MapResultsPages(this WebApplication app)
    {
        var election = app.MapGroup("/e/{slug}").ExcludeFromDescription();
        app.Services.GetRequiredService<ResultPages>().Map(election);
        app.Services.GetRequiredService<CoinPages>().Map(election);
        app.Services.GetRequiredService<Downloads>().Map(election, app);
        app.MapApi();
    }
}
