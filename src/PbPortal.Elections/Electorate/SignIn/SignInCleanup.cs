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
        var second = now.ToUnixTimeSeconds();
        await using var db = await databases.CreateDbContextAsync();
        await DeleteAsync(db.Set<EmailRequest>().Where(request => request.ExpiresAt <= now));
        await DeleteAsync(
            db.Outbox.Where(mail =>
                mail.Kind == MailKind.SignIn && !db.Set<EmailRequest>().Any(request => request.Id == mail.Id)
            )
        );
        await DeleteAsync(db.Set<AttemptCounter>().Where(counter => counter.Until <= second));

        // Failed confirmations would keep some of the order of casting for ever, and a deleted election has no list to
        // show its mail.
        await DeleteAsync(
            db.Outbox.Where(mail =>
                mail.FailedAt != null
                && mail.ElectionId != null
                && !db.Elections.Any(election =>
                    election.Id == mail.ElectionId
                    && (mail.Kind != MailKind.Confirmation || election.State != ElectionState.Published)
                )
            )
        );
    }

    protected override Task RunOnceAsync(CancellationToken stopping) => SweepAsync();

    // Looking first spares SQLite's write lock when there is nothing to do.
    private static async Task<int> DeleteAsync<T>(IQueryable<T> rows) =>
        await rows.AnyAsync() ? await rows.ExecuteDeleteAsync() : 0;
}
