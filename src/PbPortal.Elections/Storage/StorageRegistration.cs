using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Storage;

internal static class StorageRegistration
{
    public static void AddStorage(this IServiceCollection services)
    {
        services.AddPooledDbContextFactory<PortalDb>(Configure);
        services.AddScoped(provider => provider.GetRequiredService<IDbContextFactory<PortalDb>>().CreateDbContext());
        services.AddDataProtection().SetApplicationName("PbPortal");
        services.AddSingleton<KeySecret>();
        services.AddSingleton<CookieKeys>();
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<CookieKeys>((options, keys) => options.XmlRepository = keys);
        services.AddSingleton<DataFolder>();
        services.AddSingleton<ElectionCatalog>();
        services.AddSingleton<LockedChanges>();
    }

    private static void Configure(IServiceProvider provider, DbContextOptionsBuilder builder) =>
        Providers.Configure(builder, provider.GetRequiredService<IOptions<PortalOptions>>().Value);
}
