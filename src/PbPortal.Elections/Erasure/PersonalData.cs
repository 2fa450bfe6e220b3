using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Erasure;

internal static class PersonalData
{
    /// <summary>
    /// Erases, in the caller's transaction, everything that tells who an election's voters are, and signs them out.
    /// Their rows and districts stay, for the turnout figures.
    /// </summary>
    public static async Task EraseAsync(PortalDb db, int electionId)
    {
        var stamp = Guid.NewGuid();
        var voters = db.Voters.Where(voter => voter.ElectionId == electionId);
        await voters.ExecuteUpdateAsync(set =>
            set.SetProperty(voter => voter.Stamp, stamp)
                .SetProperty(voter => voter.ResidentId, (string?)null)
                .SetProperty(voter => voter.Email, (string?)null)
                .SetProperty(voter => voter.IdKey, (string?)null)
                .SetProperty(voter => voter.EmailKey, (string?)null)
                .SetProperty(voter => voter.Name, (string?)null)
                .SetProperty(voter => voter.SearchName, (string?)null)
                .SetProperty(voter => voter.Language, (string?)null)
                .SetProperty(voter => voter.CitySubject, (string?)null)
                .SetProperty(voter => voter.CodeHash, (byte[]?)null)
                .SetProperty(voter => voter.CodeBatch, (int?)null)
                .SetProperty(voter => voter.CodeNumber, (int?)null)
        );
        await db.Set<FormerKey>().Where(key => key.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Set<LookAlike>().Where(pair => pair.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Set<EmailRequest>().Where(request => request.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Set<Unsubscription>().Where(row => row.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Set<Mailing>().Where(mailing => mailing.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Outbox.Where(mail => mail.ElectionId == electionId && mail.StaffId == null).ExecuteDeleteAsync();
    }
}
