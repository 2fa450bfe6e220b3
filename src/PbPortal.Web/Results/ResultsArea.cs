using PbPortal.Web.Results.Following;

namespace PbPortal.Web.Results;

/// <summary>The published result and its record.</summary>
internal static class ResultsArea
{
    public static void AddResultsPages(this IServiceCollection services)
    {
        services.AddSingleton<ResultEndpoints>();
        services.AddSingleton<CoinEndpoints>();
        services.AddSingleton<TrackerEndpoints>();
        services.AddSingleton<DownloadEndpoints>();
    }

    public static void MapResultsPages(this WebApplication app)
    {
        var routes = app.MapGroup("").ExcludeFromDescription();
        app.Services.GetRequiredService<ResultEndpoints>().Map(routes);
        app.Services.GetRequiredService<CoinEndpoints>().Map(routes);
        app.Services.GetRequiredService<TrackerEndpoints>().Map(routes);
        app.Services.GetRequiredService<DownloadEndpoints>().Map(routes);
    }
}
