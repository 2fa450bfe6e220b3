using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Setup;

internal static class SetupRegistration
{
    public static void AddSetup(this IServiceCollection services)
    {
        services.AddSingleton<ElectionCatalog>();
        services.AddSingleton<ElectionEditor>();
        services.AddSingleton<ElectionDirectory>();
    }
}
