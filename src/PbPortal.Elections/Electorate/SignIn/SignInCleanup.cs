using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Mail;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Deletes the requests, their unsent mail and the counters whose time is over.</summary>
internal sealed class SignInCleanup(IDbContextFactory<PortalDb> databases, TimeProvider clock, ILogger<SignInCleanup> log)
    : RepeatingJob(TimeSpan.FromMinutes(1), log)
{
    public async Task SweepAsync()
    {
        var now = clock.GetUtcNow();
        var second = now.ToUnixTimeSeconds();
        await using var db = await databases.CreateDbContextAsync();
        await DeleteAsync(db.Set<EmailRequest>().Where(request => request.ExpiresAt <= now));
        await DeleteAsync(db.Outbox.Where(mail => mail.Kind == MailKind.SignIn && !db.Set<EmailRequest>().Any(request => request.Id == mail.Id)));
        await DeleteAsync(db.Set<AttemptCounter>().Where(counter => counter.Until <= second));
    }

    protected override Task RunOnceAsync(CancellationToken stopping) => SweepAsync();

    // Looking first spares SQLite's write lock when there is nothing to do.
    private static async Task<int> DeleteAsync<T>(IQueryable<T> rows) => await rows.AnyAsync() ? await rows.ExecuteDeleteAsync() : 0;
}
