using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Casting;

internal static class CastingRegistration
{
    public static void AddCasting(this IServiceCollection services)
    {
        services.AddSingleton<CastingMetrics>();
        services.AddSingleton<BallotIntake>();
        services.AddSingleton<OwnBallots>();
    }
}
