using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Stored photos and logos. Copies of an election share them, so one goes only when nothing shows it any more.
/// </summary>
internal sealed class Pictures(IDbContextFactory<PortalDb> databases)
{
    public async Task<Picture?> FindAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.Set<Picture>().AsNoTracking().SingleOrDefaultAsync(picture => picture.Id == id);
    }

    /// <summary>
    /// Awaits a change, and if it succeeds deletes the pictures that nothing shows. A picture is stored in one
    /// transaction with its owner, so this cannot catch one that is about to be used.
    /// </summary>
    public async Task<Outcome> DeleteUnusedAfterAsync(Task<Outcome> change)
    {
        var outcome = await change;
        if (outcome.Succeeded)
        {
            await using var db = await databases.CreateDbContextAsync();
            await db.Set<Picture>()
                .Where(picture => !db.Set<Project>().Any(project => project.PhotoId == picture.Id))
                .Where(picture => !db.Set<Town>().Any(town => town.LogoId == picture.Id))
                .ExecuteDeleteAsync();
        }

        return outcome;
    }
}
