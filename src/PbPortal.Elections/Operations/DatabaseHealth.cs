using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Operations;

/// <summary>
/// Unhealthy when the database cannot be read. Degraded when it can, but ballots fail or a count is overdue.
/// </summary>
internal sealed class DatabaseHealth(IDbContextFactory<PortalDb> databases, BallotIntake intake, TimeProvider clock)
    : IHealthCheck
{
    private static readonly TimeSpan LongestCount = TimeSpan.FromMinutes(5);

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        var longAgo = clock.GetUtcNow() - LongestCount;
        var overdue = await db.Elections.AnyAsync(
            e =>
                (e.State == ElectionState.Open && e.ClosesAt < longAgo)
                || (
                    e.State == ElectionState.Closed
                    && !e.HoldPublication
                    && e.HeldBecause == HoldReason.None
                    && e.ClosedAt < longAgo
                ),
            cancellationToken
        );
        return intake.LastCommitFailed ? HealthCheckResult.Degraded("The last commit of ballots failed.")
            : overdue ? HealthCheckResult.Degraded("An election is past its deadline and is not yet published.")
            : HealthCheckResult.Healthy();
    }
}
