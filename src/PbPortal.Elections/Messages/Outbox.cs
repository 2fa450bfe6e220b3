using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Messages;

/// <summary>Hands each due mail to one sender, and takes back what became of it.</summary>
internal sealed class Outbox(IDbContextFactory<PortalDb> databases, TimeProvider clock)
{
    public const int BatchSize = 50;
    public const int MostAttempts = 30;

    /// <summary>How long a batch belongs to its sender. A sender stops well before that.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromMinutes(3);

    /// <summary>
    /// Doubles from 10 seconds, so that the attempts span about an hour for urgent mail and a day for the rest.
    /// </summary>
    public static TimeSpan PauseAfter(OutboxMail mail) =>
        TimeSpan.FromSeconds(
            Math.Min(10 << Math.Clamp(mail.Attempts - 1, 0, 10), MailKinds.Urgent.Contains(mail.Kind) ? 120 : 3600)
        );

    /// <summary>Takes a batch of due mail, of the earlier kinds first.</summary>
    public async Task<IReadOnlyList<OutboxMail>> ClaimAsync(IReadOnlyList<MailKind> kinds)
    {
        var (now, claim) = (clock.GetUtcNow(), Guid.NewGuid());
        await using var db = await databases.CreateDbContextAsync();
        var due = db.Outbox.Where(mail => mail.FailedAt == null && mail.DueAt <= now);
        if (!await due.AnyAsync(mail => kinds.Contains(mail.Kind)))
        {
            return [];
        }

        var ids = new List<Guid>();
        foreach (var kind in kinds.TakeWhile(_ => ids.Count < BatchSize))
        {
            ids.AddRange(
                await due.Where(mail => mail.Kind == kind)
                    .OrderBy(mail => mail.DueAt)
                    .Take(BatchSize - ids.Count)
                    .Select(mail => mail.Id)
                    .ToListAsync()
            );
        }

        // Only rows that are still due are taken, so of two instances that chose the same row one gets it.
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
    public async Task SettleAsync(IReadOnlyList<(OutboxMail Mail, MailFault? Fault)> results)
    {
        var now = clock.GetUtcNow();
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        foreach (
            var alike in results.GroupBy(result =>
                (result.Fault, result.Mail.Claim, result.Mail.Attempts, Pause: PauseAfter(result.Mail))
            )
        )
        {
            var ((fault, claim, attempts, pause), ids) = (alike.Key, alike.Select(result => result.Mail.Id).ToList());
            var mails = db.Outbox.Where(mail => ids.Contains(mail.Id));
            if (fault is null)
            {
                await mails.ExecuteDeleteAsync();
                continue;
            }

            DateTimeOffset? failedAt = fault.Kind == MailFaultKind.Rejected || attempts >= MostAttempts ? now : null;
            await mails
                .Where(mail => mail.Claim == claim)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(mail => mail.Error, fault.Reason)
                        .SetProperty(mail => mail.DueAt, now + pause)
                        .SetProperty(mail => mail.FailedAt, failedAt)
                );
        }

        await transaction.CommitAsync();
    }
}
