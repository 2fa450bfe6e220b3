using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Importing;

namespace PbPortal.Elections.Results;

internal static class ResultsRegistration
{
    public static void AddResults(this IServiceCollection services)
    {
        services.AddSingleton<CastBallots>();
        services.AddSingleton<Publisher>();
        services.AddSingleton<PublishedResults>();
        services.AddSingleton<ElectionImport>();
        services.AddSingleton<RuleComparer>();
        services.AddHostedService<ComparingService>();
    }
}
