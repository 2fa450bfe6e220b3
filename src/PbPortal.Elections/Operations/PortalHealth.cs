using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Operations;

/// <summary>
/// Unhealthy when the database cannot be read. Degraded when it can, but ballots fail, a count is overdue or no mail
/// can go.
/// </summary>
internal sealed class PortalHealth(
    IDbContextFactory<PortalDb> databases,
    BallotIntake intake,
    MailTraffic mail,
    TimeProvider clock
) : IHealthCheck
{
    private static readonly TimeSpan LongestCount = TimeSpan.FromMinutes(5);

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        var isOverdue = await IsAnyCountOverdueAsync(db, clock.GetUtcNow(), cancellationToken);
        if (intake.LastCommitFailed)
        {
            return HealthCheckResult.Degraded("The last commit of ballots failed.");
        }

        if ((await mail.StandingAsync()).Stoppage is not null)
        {
            return HealthCheckResult.Degraded("Mail is paused.");
        }

        return isOverdue
            ? HealthCheckResult.Degraded("An election is past its deadline and is not yet published.")
            : HealthCheckResult.Healthy();
    }

    public static async Task<bool> IsAnyCountOverdueAsync(
        PortalDb db,
        DateTimeOffset now,
        CancellationToken cancel = default
    )
    {
        var longAgo = now - LongestCount;
        var notClosed = db.Elections.Where(e => e.State == ElectionState.Open && e.ClosesAt < longAgo);
        var notPublished = db
            .Elections.Where(e => e.State == ElectionState.Closed && e.ClosedAt < longAgo)
            .Where(e => e.CountRefusal != null || (!e.HoldPublication && e.HeldBecause == HoldReason.None));
        return await notClosed.AnyAsync(cancel) || await notPublished.AnyAsync(cancel);
    }
}
