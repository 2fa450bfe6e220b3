using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>Identity's store, with authenticators' keys under the <see cref="KeySecret"/>.</summary>
internal sealed class StaffUserStore(PortalDb db, KeySecret secret) : UserOnlyStore<StaffUser, PortalDb>(db)
{
    public override Task SetAuthenticatorKeyAsync(StaffUser user, string key, CancellationToken cancellationToken) =>
        base.SetAuthenticatorKeyAsync(user, secret.Encrypt(key), cancellationToken);

    public override async Task<string?> GetAuthenticatorKeyAsync(StaffUser user, CancellationToken cancellationToken) =>
        await base.GetAuthenticatorKeyAsync(user, cancellationToken) is { } stored ? secret.Decrypt(stored) : null;
}
