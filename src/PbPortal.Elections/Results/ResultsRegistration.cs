using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Results;

internal static class ResultsRegistration
{
    public static void AddResults(this IServiceCollection services)
    {
        services.AddSingleton<BallotReader>();
        services.AddSingleton<Publisher>();
        services.AddSingleton<PublishedResults>();
        services.AddSingleton<RuleComparer>();
        services.AddSingleton<Appraiser>();
        services.AddHostedService<ComparingJob>();
    }
}
