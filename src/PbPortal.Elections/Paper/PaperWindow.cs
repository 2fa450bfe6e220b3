using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

/// <summary>
/// The time in which ticks and paper ballots may change: from the opening until the count. The count runs only on an
/// election that is closed and not held, and every change here holds the election, so none can slip in behind it.
/// </summary>
internal sealed class PaperWindow(IDbContextFactory<PortalDb> databases, TimeProvider clock)
{
    public const int LongestText = 500;

    /// <summary>Why nothing on paper can change now, or null if it can.</summary>
    public static string? WhyShut(Election election, DateTimeOffset now) =>
        election switch
        {
            _ when !election.Admits(Channels.Paper) => "This election takes no paper ballots.",
            _ when election.PhaseAt(now) is Phase.Draft or Phase.Upcoming => "Voting has not opened yet.",
            { State: ElectionState.Open } or { State: ElectionState.Closed, IsHeld: true } => null,
            _ => "The ballots have gone to the count, so nothing on paper can change.",
        };

    /// <summary>One line of text that must be given.</summary>
    public static Outcome<string> ReadText(string? typed, string what, int longest = LongestText) =>
        VoterText.Line(typed) is { } text && text.Length <= longest
            ? Outcome.Of(text)
            : Outcome.Refused<string>($"Give {what}, in at most {longest} characters.");

    /// <summary>
    /// Commits the change if the window is open and the change succeeds. The caller has checked the permission.
    /// </summary>
    public async Task<Outcome> ChangeAsync(
        int electionId,
        Func<PortalDb, Election, DateTimeOffset, Task<Outcome>> change
    )
    {
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (db.LockElectionShared(electionId) is null)
        {
            return Outcome.Refused("This election no longer exists.");
        }

        // Projects are left out: no paper change needs them inside its transaction.
        var election = await db.Elections.AsNoTracking().Include(e => e.Budgets).SingleAsync(e => e.Id == electionId);
        var now = clock.GetUtcNow();
        var outcome = WhyShut(election, now) is { } shut ? Outcome.Refused(shut) : await change(db, election, now);
        if (outcome.Succeeded)
        {
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        return outcome;
    }
}
