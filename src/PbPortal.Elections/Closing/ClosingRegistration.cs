using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Closing;

internal static class ClosingRegistration
{
    public static void AddClosing(this IServiceCollection services)
    {
        services.AddSingleton<Closer>();
        services.AddSingleton<PaperMixer>();
        services.AddSingleton<FailedCounts>();
        services.AddSingleton<Sealer>();
        services.AddSingleton<Lulls>();
        services.AddSingleton<SqliteRewriter>();
        services.AddSingleton<PostgresRewriter>();
        services.AddHostedService<ClosingJob>();
        services.AddHostedService<MixingJob>();
        services.AddHostedService<SealingJob>();
    }
}
