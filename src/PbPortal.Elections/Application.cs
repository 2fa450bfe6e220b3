using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections;

internal static class Application
{
    /// <summary>The services that pages and commands share. The hosted ones run only when the portal serves.</summary>
    public static void AddApplication(this IServiceCollection services)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.AddLogging();
        services.AddMetrics();
        services
            .AddOptions<PortalOptions>()
            .BindConfiguration(PortalOptions.Section, binder => binder.ErrorOnUnknownConfiguration = true)
            .ValidateOnStart();
        services.AddSingleton<IValidateOptions<PortalOptions>, PortalOptionsCheck>();
        services.AddSingleton<PublicAddress>();

        services.AddPooledDbContextFactory<PortalDb>(
            (provider, builder) =>
                Providers.Configure(builder, provider.GetRequiredService<IOptions<PortalOptions>>().Value)
        );
        services.AddScoped(provider => provider.GetRequiredService<IDbContextFactory<PortalDb>>().CreateDbContext());
        services.AddSingleton<DataFolder>();
        services.AddSingleton<DatabaseStart>();
        services.AddSingleton<Restorer>();
        services.AddDataProtection().SetApplicationName("PbPortal").PersistKeysToDbContext<PortalDb>();

        services.AddSingleton<CastingMetrics>();
        services.AddSingleton<BallotIntake>();
        services.AddSingleton<OwnBallots>();
        services.AddSingleton<Closer>();
        services.AddSingleton<Sealer>();
        services.AddHostedService<ClosingService>();
        services.AddHostedService<SealingService>();

        services.AddSetup();
        services.AddStaff();
        services.AddElectorate();
        services.AddMail();
        services.AddPaper();
        services.AddResults();
    }
}
