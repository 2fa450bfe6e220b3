using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Messages;

/// <summary>Hands each due mail to one sender, and takes back what became of it.</summary>
internal sealed class Outbox(IDbContextFactory<PortalDb> databases, LockedChanges changes, TimeProvider clock)
{
    public const int BatchSize = 50;
    public const int MostAttempts = 30;

    private const int FirstPauseSeconds = 10;
    private const int LongestUrgentPauseSeconds = 120;
    private const int LongestPauseSeconds = 3600;

    /// <summary>How long a batch belongs to its sender. A sender stops well before that.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromMinutes(3);

    /// <summary>
    /// Doubles from 10 seconds, so that the attempts span about an hour for urgent mail and a day for the rest.
    /// </summary>
    public static TimeSpan PauseAfter(OutboxMail mail)
    {
        var doublings = Math.Clamp(mail.Attempts - 1, 0, 10);
        var longest = MailKinds.Urgent.Contains(mail.Kind) ? LongestUrgentPauseSeconds : LongestPauseSeconds;
        return TimeSpan.FromSeconds(Math.Min(FirstPauseSeconds << doublings, longest));
    }

    /// <summary>How much mail is due, up to one batch.</summary>
    public async Task<int> CountDueAsync(IReadOnlyList<MailKind> kinds)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await Due(db, kinds, clock.GetUtcNow()).OrderBy(mail => mail.DueAt).Take(BatchSize).CountAsync();
    }

    /// <summary>Whether any urgent mail is still to go, due or not.</summary>
    public async Task<bool> HasUrgentAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        return await Due(db, MailKinds.Urgent, DateTimeOffset.MaxValue).AnyAsync();
    }

    /// <summary>
    /// Takes due mail for a turn, of the earlier kinds first. A probe takes what has waited longest of any kind, so
    /// that it is never the same mail twice while there is another.
    /// </summary>
    public async Task<IReadOnlyList<OutboxMail>> ClaimAsync(IReadOnlyList<MailKind> kinds, MailTurn turn)
    {
        var now = clock.GetUtcNow();
        await using var db = await databases.CreateDbContextAsync();
        var due = Due(db, kinds, now);
        var ids = turn.IsProbe ? await OldestAsync(due, turn.Mails) : await ChooseBatchAsync(due, kinds, turn.Mails);
        ids.AddRange(await RepeatsOfAsync(due, ids));

        // Only rows that are still due are taken, so of two instances that chose the same row one gets it.
        var claim = Guid.NewGuid();
        await due.Where(mail => ids.Contains(mail.Id))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(mail => mail.Claim, claim)
                    .SetProperty(mail => mail.DueAt, now + Lease)
                    .SetProperty(mail => mail.Attempts, mail => mail.Attempts + 1)
            );
        var claimed = await db
            .Outbox.AsNoTracking()
            .Where(mail => ids.Contains(mail.Id) && mail.Claim == claim)
            .ToListAsync();
        return [.. claimed.OrderBy(mail => ids.IndexOf(mail.Id))];
    }

    /// <summary>
    /// Deletes the mails with no fault, so that nothing shows when or in what order they went, and reschedules the
    /// others.
    /// </summary>
    public async Task SettleAsync(IReadOnlyList<SendResult> results)
    {
        await using var change = await changes.BeginAsync(ChangeLock.None, Actor.System);
        foreach (var alike in results.GroupBy(Settlement.Of))
        {
            var ids = alike.Select(result => result.Mail.Id).ToList();
            var mails = change.Db.Outbox.Where(mail => ids.Contains(mail.Id));
            await SettleAlikeAsync(mails, alike.Key, change.Now);
        }

        await change.CommitAsync();
    }

    private static IQueryable<OutboxMail> Due(PortalDb db, IReadOnlyList<MailKind> kinds, DateTimeOffset now) =>
        db.Outbox.Where(mail => kinds.Contains(mail.Kind) && mail.FailedAt == null && mail.DueAt <= now);

    private static Task<List<Guid>> OldestAsync(IQueryable<OutboxMail> mails, int most) =>
        mails.OrderBy(mail => mail.DueAt).Take(most).Select(mail => mail.Id).ToListAsync();

    /// <summary>Confirmations that merge with a chosen one, and so need no room in the turn.</summary>
    private static Task<List<Guid>> RepeatsOfAsync(IQueryable<OutboxMail> due, List<Guid> chosen)
    {
        var confirmations = due.Where(mail => mail.Kind == MailKind.Confirmation);
        var voterIds = confirmations.Where(mail => chosen.Contains(mail.Id)).Select(mail => mail.VoterId);
        var repeats = confirmations.Where(mail => voterIds.Contains(mail.VoterId) && !chosen.Contains(mail.Id));
        return repeats.Select(mail => mail.Id).ToListAsync();
    }

    private static async Task<List<Guid>> ChooseBatchAsync(
        IQueryable<OutboxMail> due,
        IReadOnlyList<MailKind> kinds,
        int size
    )
    {
        var ids = new List<Guid>();
        foreach (var kind in kinds.TakeWhile(_ => ids.Count < size))
        {
            ids.AddRange(await OldestAsync(due.Where(mail => mail.Kind == kind), size - ids.Count));
        }

        return ids;
    }

    private static async Task SettleAlikeAsync(IQueryable<OutboxMail> mails, Settlement settlement, DateTimeOffset now)
    {
        var fault = settlement.Fault;
        if (fault is null)
        {
            await mails.ExecuteDeleteAsync();
            return;
        }

        var dueAt = now + settlement.Pause;
        var stillClaimed = mails.Where(mail => mail.Claim == settlement.Claim);
        if (settlement.IsHeld)
        {
            await stillClaimed.ExecuteUpdateAsync(set =>
                set.SetProperty(mail => mail.DueAt, dueAt).SetProperty(mail => mail.Attempts, mail => mail.Attempts - 1)
            );
            return;
        }

        var givesUp = fault.Kind == MailFaultKind.Rejected || settlement.Attempts >= MostAttempts;
        DateTimeOffset? failedAt = givesUp ? now : null;
        await stillClaimed.ExecuteUpdateAsync(set =>
            set.SetProperty(mail => mail.Error, fault.Reason)
                .SetProperty(mail => mail.DueAt, dueAt)
                .SetProperty(mail => mail.FailedAt, failedAt)
        );
    }

    /// <summary>Mails that agree in all of this are settled by one statement.</summary>
    private sealed record Settlement(MailFault? Fault, bool IsHeld, Guid? Claim, int Attempts, TimeSpan Pause)
    {
        public static Settlement Of(SendResult result) =>
            new(result.Fault, result.IsHeld, result.Mail.Claim, result.Mail.Attempts, PauseOf(result));

        /// <summary>Mail that waits for the server only goes to the back of the queue.</summary>
        private static TimeSpan PauseOf(SendResult result)
        {
            if (!result.IsHeld && result.Fault?.Kind != MailFaultKind.Throttled)
            {
                return PauseAfter(result.Mail);
            }

            return result.WasTried ? TimeSpan.FromSeconds(1) : TimeSpan.Zero;
        }
    }
}
