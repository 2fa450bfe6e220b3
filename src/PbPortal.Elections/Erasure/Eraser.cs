using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Erasure;

/// <summary>
/// Erases who the voters of a published election were. Turnout, ballots, trackers and the result stay.
/// </summary>
internal sealed class Eraser(ElectionEditor editor)
{
    private static readonly TimeSpan LongestStatement = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Erases its rehearsals' voters too. <paramref name="confirmation"/> is the election's slug, typed by the
    /// organiser.
    /// </summary>
    public Task<Outcome> EraseAsync(Actor actor, int electionId, string? confirmation) =>
        editor.ApplyAsync(actor, electionId, "Erased voters' personal data", change =>
            EraseIfConfirmedAsync(change, confirmation)
        );

    private static async Task<Outcome> EraseIfConfirmedAsync(ElectionChange change, string? confirmation)
    {
        var election = change.Election;
        if (election.State != ElectionState.Published)
        {
            return Outcome.Refused("Personal data can be erased once the result is published.");
        }

        if (!election.Slug.Equals(confirmation?.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            return Outcome.Refused($"Type {election.Slug} to confirm.");
        }

        change.Db.Database.SetCommandTimeout(LongestStatement);
        try
        {
            await EraseWithRehearsalsAsync(change.Db, election.Id);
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

    private static async Task EraseWithRehearsalsAsync(PortalDb db, int electionId)
    {
        var elections = db.Elections.Where(row => row.Id == electionId || row.RehearsalOfId == electionId);
        foreach (var id in await elections.Select(row => row.Id).ToListAsync())
        {
            await PersonalData.EraseAsync(db, id);
            await db.Set<KioskSlip>()
                .Where(slip => db.Voters.Any(voter => voter.Id == slip.VoterId && voter.ElectionId == id))
                .ExecuteDeleteAsync();
        }
    }
}
