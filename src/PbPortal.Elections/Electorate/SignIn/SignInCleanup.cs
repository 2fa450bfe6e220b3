using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Deletes the requests, counters and unsent mail whose time is over.</summary>
internal sealed class SignInCleanup(
    IDbContextFactory<PortalDb> databases,
    TimeProvider clock,
    ILogger<SignInCleanup> log
) : RepeatingJob(TimeSpan.FromMinutes(1), log)
{
    public async Task SweepAsync()
    {
        var now = clock.GetUtcNow();
        var unixNow = now.ToUnixTimeSeconds();
        await using var db = await databases.CreateDbContextAsync();
        await DeleteAsync(db.Set<EmailRequest>().Where(request => request.ExpiresAt <= now));
        await DeleteAsync(SignInMailWithoutRequest(db));
        await DeleteAsync(db.Set<AttemptCounter>().Where(counter => counter.Until <= unixNow));
        await DeleteAsync(FailedMailNotToKeep(db));
        await DeleteAsync(ConfirmationsHeldPastTheResult(db, now));
    }

    protected override Task RunOnceAsync(CancellationToken stopping) => SweepAsync();

    private static IQueryable<OutboxMail> SignInMailWithoutRequest(PortalDb db)
    {
        var signInMail = db.Outbox.Where(mail => mail.Kind == MailKind.SignIn);
        return signInMail.Where(mail => !db.Set<EmailRequest>().Any(request => request.Id == mail.Id));
    }

    /// <summary>
    /// Failed confirmations would keep some of the order of casting for ever, and a deleted election has no list to
    /// show its mail.
    /// </summary>
    private static IQueryable<OutboxMail> FailedMailNotToKeep(PortalDb db)
    {
        var failed = db.Outbox.Where(mail => mail.FailedAt != null && mail.ElectionId != null);
        return failed.Where(mail =>
            !db.Elections.Any(election =>
                election.Id == mail.ElectionId
                && (mail.Kind != MailKind.Confirmation || election.State != ElectionState.Published)
            )
        );
    }

    /// <summary>While mail is paused they would keep the time of each ballot, and they are no news any more.</summary>
    private static IQueryable<OutboxMail> ConfirmationsHeldPastTheResult(PortalDb db, DateTimeOffset now)
    {
        var anHourAgo = now.AddHours(-1);
        var published = db.Elections.Where(election => election.PublishedAt < anHourAgo);
        return db.Outbox.Where(mail =>
            mail.Kind == MailKind.Confirmation && published.Any(election => election.Id == mail.ElectionId)
        );
    }

    /// <summary>Looking first spares SQLite's write lock when there is nothing to do.</summary>
    private static async Task DeleteAsync<T>(IQueryable<T> rows)
    {
        if (await rows.AnyAsync())
        {
            await rows.ExecuteDeleteAsync();
        }
    }
}
