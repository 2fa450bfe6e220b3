using Microsoft.Extensions.Configuration;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Operations;

/// <summary>What the status page and <c>pbportal doctor</c> show. It changes nothing, and sends no mail.</summary>
internal sealed class Checkup(
    AccessControl access,
    InstallationChecks installation,
    ConnectionChecks connections,
    IConfiguration settings
)
{
    public async Task<IReadOnlyList<Finding>> RunAsync(Actor actor)
    {
        await access.RequireAdministratorAsync(actor);
        var (database, stored) = await installation.DatabaseAsync();
        var outside = await Task.WhenAll(
            connections.PublicAddressAsync(),
            connections.MailAsync(canReadDatabase: stored is not null),
            connections.VotersProviderAsync(),
            connections.StaffProviderAsync()
        );
        Finding?[] findings =
        [
            database,
            installation.Disk(),
            stored is null ? null : InstallationChecks.StaffReview(stored),
            stored is null ? null : await installation.LastBackupAsync(stored),
            stored is null ? null : await installation.KeysAsync(),
            stored is null ? null : await installation.OldRowsAsync(),
            stored is null ? null : await installation.TimeZonesAsync(),
            stored is null ? null : installation.Proxy(stored),
            .. outside,
            UnknownSettings.In(settings),
        ];
        return [.. findings.OfType<Finding>()];
    }
}
