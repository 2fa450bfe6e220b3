using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Erasure;

/// <summary>
/// Erases who the voters of a published election were. Turnout, ballots, trackers and the result stay.
/// </summary>
internal sealed class Eraser(ElectionEditor editor)
{
    /// <summary>
    /// Erases its rehearsals' voters too. <paramref name="confirmation"/> is the election's slug, typed by the
    /// organiser.
    /// </summary>
    public Task<Outcome> EraseAsync(Actor actor, int electionId, string? confirmation) =>
        editor.ApplyAsync(actor, electionId, "Erased voters' personal data", async change =>
        {
            var (db, election) = (change.Db, change.Election);
            if (Objection(election, confirmation) is { } objection)
            {
                return Outcome.Refused(objection);
            }

            db.Database.SetCommandTimeout(TimeSpan.FromMinutes(10));
            try
            {
                foreach (
                    var id in await db
                        .Elections.Where(e => e.Id == electionId || e.RehearsalOfId == electionId)
                        .Select(e => e.Id)
                        .ToListAsync()
                )
                {
                    await PersonalData.EraseAsync(db, id);
                    await db.Set<KioskSlip>()
                        .Where(slip => db.Voters.Any(v => v.Id == slip.VoterId && v.ElectionId == id))
                        .ExecuteDeleteAsync();
                }
            }
            finally
            {
                db.Database.SetCommandTimeout(null);
            }

            // Sealing again is what overwrites the old values in the database's files.
            (election.PersonalDataErasedAt, election.IsSealed) = (change.Now, false);
            return Outcome.Done;
        });

    private static string? Objection(Election election, string? confirmation) =>
        election switch
        {
            { State: not ElectionState.Published } => "Personal data can be erased once the result is published.",
            _ when !election.Slug.Equals(confirmation?.Trim(), StringComparison.OrdinalIgnoreCase) =>
                $"Type {election.Slug} to confirm.",
            _ => null,
        };
}
