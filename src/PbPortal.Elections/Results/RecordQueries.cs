using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Results;

internal static class RecordQueries
{
    /// <summary>
    /// The zip of a published record. Where the ballots are kept from the public, the auditors have a copy with them.
    /// </summary>
    public static async Task<byte[]?> RecordOfAsync(this PortalDb db, int electionId, bool withAllBallots)
    {
        var copies = db.Set<StoredRecord>().Where(row => row.ElectionId == electionId);
        var forAuditors = withAllBallots && await copies.AnyAsync(row => row.ForAuditors);
        return await copies.Where(row => row.ForAuditors == forAuditors).Select(row => row.Zip).SingleOrDefaultAsync();
    }

    /// <summary>For a row that is derived from a record, which another instance may have stored first.</summary>
    public static async Task AddUnlessStoredAsync(this PortalDb db, object row, CancellationToken stopping)
    {
        var entry = db.Add(row);
        try
        {
            await db.SaveChangesAsync(stopping);
        }
        catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
        {
            entry.State = EntityState.Detached;
        }
    }
}
