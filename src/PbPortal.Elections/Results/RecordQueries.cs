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
}
