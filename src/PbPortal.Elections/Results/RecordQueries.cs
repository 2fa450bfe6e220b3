using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

internal static class RecordQueries
{
    public static async Task<byte[]?> RecordOfAsync(this PortalDb db, int electionId, bool withAllBallots)
    {
        var copies = db.Set<StoredRecord>().Where(row => row.ElectionId == electionId);
        var forAuditors = withAllBallots && await copies.AnyAsync(row => row.ForAuditors);
        return await copies.Where(row => row.ForAuditors == forAuditors).Select(row => row.Zip).SingleOrDefaultAsync();
    }
}
