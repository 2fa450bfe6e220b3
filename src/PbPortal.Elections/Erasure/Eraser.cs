using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Erasure;

/// <summary>
/// Erases who the voters of a published or cancelled election were. Turnout, ballots and the result stay.
/// </summary>
internal sealed class Eraser(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    AccessControl access,
    ElectionEditor editor
)
{
    private static readonly TimeSpan LongestStatement = TimeSpan.FromMinutes(10);

    public async Task<ErasureEffect> PreviewAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        var ids = await IdsWithRehearsalsAsync(db, electionId);
        var voters = db.Voters.Where(voter => ids.Contains(voter.ElectionId));
        var mailings = db.Set<Mailing>().Where(mailing => ids.Contains(mailing.ElectionId));
        return new ErasureEffect(
            Voters: await voters.CountAsync(),
            Names: await voters.CountAsync(voter => voter.Name != null),
            Addresses: await voters.CountAsync(voter => voter.Email != null),
            Codes: await voters.CountAsync(voter => voter.CodeHash != null),
            UnsentMail: await db.Outbox.CountAsync(mail => ids.Contains(mail.ElectionId ?? 0) && mail.StaffId == null),
            IsMailingUnfinished: await mailings.AnyAsync(mailing => mailing.After != null),
            IsAnyVoterKnown: await PersonalData.KnownVoters(db, electionId).AnyAsync()
        );
    }

    /// <summary>
    /// Erases its rehearsals' voters too. <paramref name="confirmation"/> is the election's slug, typed by the
    /// organiser.
    /// </summary>
    public Task<Outcome> EraseAsync(Actor actor, int electionId, string? confirmation) =>
        editor.ApplyAsync(actor, electionId, "Erased voters' personal data", change =>
            EraseIfConfirmedAsync(change, confirmation)
        );

    /// <summary>
    /// Erases, in parts, the voters whom <see cref="EraseAsync"/> has left because others were voting. Sealing does
    /// this first, so it goes on after a restart.
    /// </summary>
    public async Task FinishAsync(int electionId, CancellationToken stopping)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var left = await PersonalData.KnownVoters(db, electionId).Select(voter => voter.Id).ToListAsync(stopping);
        var pace = new PartPace();
        while (left.Count > 0)
        {
            var part = left.GetRange(0, Math.Min(pace.Rows, left.Count));
            await using (var change = await changes.BeginAsync(ChangeLock.None, Actor.System))
            {
                await PersonalData.EraseVotersAsync(
                    change.Db,
                    change.Db.Voters.Where(voter => EF.Parameter(part).Contains(voter.Id))
                );
                await change.CommitAsync();
            }

            left.RemoveRange(0, part.Count);
            await pace.MakeRoomAsync(stopping);
        }
    }

    private static async Task<Outcome> EraseIfConfirmedAsync(ElectionChange change, string? confirmation)
    {
        var election = change.Election;
        if (!election.IsOver)
        {
            return Outcome.Refused(
                "Personal data can be erased once the result is published, or the election is cancelled."
            );
        }

        if (!election.Slug.Equals(confirmation?.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            return Outcome.Refused($"Type {election.Slug} to confirm.");
        }

        change.Db.Database.SetCommandTimeout(LongestStatement);
        try
        {
            await EraseWithRehearsalsAsync(change);
        }
        finally
        {
            change.Db.Database.SetCommandTimeout(null);
        }

        election.PersonalDataErasedAt = change.Now;

        // Sealing again is what overwrites the old values in the database's files.
        election.IsSealed = false;
        return Outcome.Done;
    }

    private static Task<List<int>> IdsWithRehearsalsAsync(PortalDb db, int electionId) =>
        db
            .Elections.Where(row => row.Id == electionId || row.RehearsalOfId == electionId)
            .Select(row => row.Id)
            .ToListAsync();

    private static async Task EraseWithRehearsalsAsync(ElectionChange change)
    {
        var db = change.Db;
        var election = change.Election;
        var leavesVotersToSealing =
            election is { RehearsalOfId: null, IsImported: false }
            && await db.MustWorkInPartsAsync(change.Now)
            && await change.Voters.CountAsync() > PartPace.FewRows;
        foreach (var id in await IdsWithRehearsalsAsync(db, election.Id))
        {
            await PersonalData.EraseAllButVotersAsync(db, id);
            if (id != election.Id || !leavesVotersToSealing)
            {
                await PersonalData.EraseVotersAsync(db, db.Voters.Where(voter => voter.ElectionId == id));
            }
        }
    }
}
