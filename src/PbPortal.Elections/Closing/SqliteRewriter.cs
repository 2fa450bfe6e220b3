using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>
/// Seals SQLite: writes the whole file afresh in key order, and empties the log that holds its old pages.
/// </summary>
internal static class SqliteRewriter
{
    private const int LongestWaitMilliseconds = 5000;
    private const int PollMilliseconds = 50;

    public static async Task RewriteAsync(PortalDb db)
    {
        await Statement.RunAsync(db, "VACUUM");

        // SQLite answers "busy" at once while another connection checkpoints, which the next write after a VACUUM does.
        var giveUpAt = Environment.TickCount64 + LongestWaitMilliseconds;
        while (!await TryEmptyLogAsync(db))
        {
            if (Environment.TickCount64 > giveUpAt)
            {
                throw new TimeoutException("A long read, such as a backup, keeps the old pages in SQLite's log.");
            }

            await Task.Delay(PollMilliseconds);
        }
    }

    private static async Task<bool> TryEmptyLogAsync(PortalDb db)
    {
        var busy = await Statement.ScalarAsync(db, "PRAGMA wal_checkpoint(TRUNCATE)");
        return busy is 0L;
    }
}
