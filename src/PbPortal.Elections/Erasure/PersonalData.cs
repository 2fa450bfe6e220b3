using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Erasure;

internal static class PersonalData
{
    /// <summary>The election's voters of whom something is still known.</summary>
    public static IQueryable<Voter> KnownVoters(PortalDb db, int electionId) =>
        db
            .Voters.Where(voter => voter.ElectionId == electionId)
            .Where(voter =>
                (voter.ResidentId ?? voter.Email ?? voter.Name ?? voter.Language ?? voter.CitySubject) != null
                || voter.CodeHash != null
                || voter.CodeBatch != null
                || db.Set<FormerKey>().Any(key => key.VoterId == voter.Id)
            );

    /// <summary>
    /// Erases, in the caller's transaction, everything that tells who these voters are, and signs them out. Their rows
    /// and districts stay, for the turnout figures.
    /// </summary>
    public static async Task EraseVotersAsync(PortalDb db, IQueryable<Voter> voters)
    {
        var stamp = Guid.NewGuid();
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
        var voterIds = voters.Select(voter => voter.Id);
        await db.Set<FormerKey>().Where(key => voterIds.Contains(key.VoterId)).ExecuteDeleteAsync();
    }

    /// <summary>Erases, in the caller's transaction, whatever else names an election's voters.</summary>
    public static async Task EraseAllButVotersAsync(PortalDb db, int electionId)
    {
        var voters = db.Voters.Where(voter => voter.ElectionId == electionId);
        await db.Set<KioskSlip>().Where(slip => voters.Any(voter => voter.Id == slip.VoterId)).ExecuteDeleteAsync();
        await db.Set<LookAlike>().Where(pair => pair.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Set<EmailRequest>().Where(request => request.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Set<Unsubscription>().Where(row => row.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Set<Mailing>().Where(mailing => mailing.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Outbox.Where(mail => mail.ElectionId == electionId && mail.StaffId == null).ExecuteDeleteAsync();
    }
}
