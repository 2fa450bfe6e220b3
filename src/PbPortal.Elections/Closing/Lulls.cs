using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>
/// Finds a moment for rewriting the database's files, which holds up every voter. No ballot has a time, so it watches
/// their number. For one thread at a time.
/// </summary>
internal sealed class Lulls(TimeProvider clock)
{
    /// <summary>A database of this size is rewritten in about a third of a second.</summary>
    public const long SmallDatabaseBytes = 25_000_000;

    public static readonly TimeSpan Length = TimeSpan.FromMinutes(2);
    public static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    private Watch? _watch;

    /// <summary>True if nobody can vote, the rewrite is quick, nobody has cast for a while, or it is overdue.</summary>
    public async Task<bool> IsNowAsync(PortalDb db)
    {
        var now = clock.GetUtcNow();
        if (!await db.IsAnyVotingAsync(now) || await SizeAsync(db) < SmallDatabaseBytes)
        {
            return true;
        }

        if (now - _watch?.CountedAt < Length || await IsDeadlineNearAsync(db, now))
        {
            return false;
        }

        var openBudgets = db.Elections.Where(row => row.State == ElectionState.Open).SelectMany(row => row.Budgets);
        var votes = db.Participations.Where(vote => openBudgets.Any(budget => budget.Id == vote.BudgetId));
        var casts = await votes.SumAsync(vote => (long)vote.Revision);
        var isQuiet = casts == _watch?.Casts;
        _watch = new Watch(_watch?.Since ?? now, now, casts);
        return isQuiet || now - _watch.Since >= LongestWait;
    }

    /// <summary>For when nothing is waiting for a lull.</summary>
    public void StopWatching() => _watch = null;

    /// <summary>A voter who is asked to try again must have the time to.</summary>
    private static Task<bool> IsDeadlineNearAsync(PortalDb db, DateTimeOffset now)
    {
        var soon = now.AddHours(1);
        return db.Elections.AnyAsync(row =>
            row.State == ElectionState.Open && row.ClosesAt > now && row.ClosesAt < soon
        );
    }

    private static async Task<long> SizeAsync(PortalDb db)
    {
        var query = db.Database.IsSqlite()
            ? "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
            : "SELECT pg_database_size(current_database())";
        return (long)(await Statement.ScalarAsync(db, query))!;
    }

    private sealed record Watch(DateTimeOffset Since, DateTimeOffset CountedAt, long Casts);
}
