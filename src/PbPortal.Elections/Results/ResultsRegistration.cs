using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Results;

internal static class ResultsRegistration
{
    public static void AddResults(this IServiceCollection services)
    {
        services.AddSingleton<Publisher>();
    }
}
