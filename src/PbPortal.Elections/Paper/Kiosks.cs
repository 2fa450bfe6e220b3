using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Model;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

/// <summary>
/// Screens at a polling place. One stays unlocked only while the clerk who unlocked it keeps her role and password.
/// </summary>
internal sealed class Kiosks(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    StaffSessions sessions,
    PaperWindow window,
    CodeSignIn codes,
    TimeProvider clock
)
{
    /// <summary>40 bits are enough: a slip is short-lived, and works only on a screen that a clerk can see.</summary>
    public const int SlipLength = 8;

    public static readonly TimeSpan SlipLifetime = TimeSpan.FromMinutes(30);

    /// <summary>Starts a session for the kiosk. No staff cookie names it, so it opens no staff page.</summary>
    public async Task<Outcome<Guid>> UnlockAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        await using var db = await databases.CreateDbContextAsync();
        var election = await db.Elections.AsNoTracking().SingleOrDefaultAsync(e => e.Id == electionId);
        if (election is not { State: ElectionState.Open } || !election.Admits(Channels.Paper) || actor.StaffId is null)
        {
            return Outcome.Refused<Guid>("A kiosk needs an open election that has polling places.");
        }

        db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), electionId, "Unlocked a kiosk", "Kiosk"));
        await db.SaveChangesAsync();
        return Outcome.Of(await sessions.StartAsync(actor.StaffId));
    }

    /// <summary>A code that signs this voter in at a kiosk, in place of any earlier one.</summary>
    public async Task<Outcome<string>> IssueSlipAsync(Actor actor, int electionId, Guid voterId)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        var code = Crockford.Random(SlipLength);
        var outcome = await window.ChangeAsync(electionId, async (db, election, now) =>
        {
            if (election.PhaseAt(now) != Phase.Voting)
            {
                return Outcome.Refused("Voting has closed.");
            }

            if (await PollingDesk.HoldVoterAsync(db, electionId, voterId) is not { IsRemoved: false } voter)
            {
                return Outcome.Refused(PollingDesk.NotOnRoll);
            }

            var voted = await db
                .Participations.Where(vote => vote.VoterId == voterId)
                .Select(vote => vote.BudgetId)
                .ToListAsync();
            if (!election.Budgets.Exists(budget => voter.MayVoteOn(budget) && !voted.Contains(budget.Id)))
            {
                return Outcome.Refused("This voter has already voted.");
            }

            await db.Set<KioskSlip>().Where(slip => slip.VoterId == voterId).ExecuteDeleteAsync();
            db.Add(
                new KioskSlip
                {
                    VoterId = voterId,
                    Hash = SignInGate.Hash(code),
                    EndsAt = now + SlipLifetime,
                }
            );
            db.Add(AuditEntry.Of(actor, now, electionId, "Gave a kiosk code", $"Voter {voterId}"));
            return Outcome.Done;
        });
        return outcome.With(Crockford.Grouped(code));
    }

    /// <summary>
    /// Takes a slip, which is then used up, or her own voting code. The caller has checked that the kiosk is unlocked.
    /// </summary>
    public async Task<VoterPass?> SignInAsync(Election election, string? typed, string network)
    {
        if (Crockford.Read(typed, SlipLength) is not { } code)
        {
            return (await codes.SignInAsync(election, typed, network)).Pass is { } pass
                ? pass with
                {
                    Channel = Channels.Kiosk,
                }
                : null;
        }

        var (hash, now) = (SignInGate.Hash(code), clock.GetUtcNow());
        await using var db = await databases.CreateDbContextAsync();
        var slip = db.Set<KioskSlip>().Where(s => s.Hash == hash && s.EndsAt > now);
        var voter = await db
            .Voters.AsNoTracking()
            .SingleOrDefaultAsync(v =>
                slip.Select(s => s.VoterId).Contains(v.Id) && v.ElectionId == election.Id && !v.IsRemoved
            );
        return voter is not null && await slip.ExecuteDeleteAsync() == 1 ? VoterPass.For(voter, Channels.Kiosk) : null;
    }
}
