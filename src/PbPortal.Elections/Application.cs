using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Access;
using PbPortal.Elections.Audit;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Erasure;
using PbPortal.Elections.Importing;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Stopping;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections;

/// <summary>Puts the floors together, so it is the one file here that knows them all.</summary>
internal static class Application
{
    /// <summary>The services that pages and commands share. The hosted ones run only when the portal serves.</summary>
    public static void AddApplication(this IServiceCollection services)
    {
        services.AddBasics();
        services.AddStorage();

        services.AddSingleton<AccessControl>();
        services.AddSingleton<AttemptLimits>();
        services.AddSingleton<AuditLog>();
        services.AddSingleton<ElectionEditor>();
        services.AddMessages();

        services.AddSetup();
        services.AddElectorate();
        services.AddCasting();
        services.AddPaper();
        services.AddResults();
        services.AddStaff();

        services.AddClosing();
        services.AddSingleton<ElectionStops>();
        services.AddSingleton<ElectionImport>();
        services.AddSingleton<Eraser>();
        services.AddBackups();
        services.AddSingleton<StoredKeys>();
        services.AddSingleton<UntrustedProxies>();
        services.AddSingleton<InstallationChecks>();
        services.AddSingleton<ConnectionChecks>();
        services.AddSingleton<Checkup>();
        services.AddSingleton<DatabaseStart>();
    }

    private static void AddBasics(this IServiceCollection services)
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
    }
}
