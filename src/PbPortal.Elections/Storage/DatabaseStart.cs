using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Storage;

/// <summary>Makes the database, or brings it up to this version, before anything else uses it.</summary>
internal sealed class DatabaseStart(IDbContextFactory<PortalDb> databases, IOptions<PortalOptions> options, TimeProvider clock)
{
    public async Task PrepareAsync()
    {
        Directory.CreateDirectory(options.Value.DataDirectory);
        await using var db = await databases.CreateDbContextAsync();
        await db.Database.MigrateAsync();
        if (!await db.Set<Installation>().AnyAsync())
        {
            db.Add(new Installation { IsDemo = options.Value.Demo, AliveAt = clock.GetUtcNow() });
            await db.SaveChangesAsync();
        }
    }
}
