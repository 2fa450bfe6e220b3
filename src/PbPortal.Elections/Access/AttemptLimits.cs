using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Access;

/// <summary>Limits that are counted in the database, so that they hold across instances and restarts.</summary>
internal sealed class AttemptLimits(IDbContextFactory<PortalDb> databases, TimeProvider clock)
{
    /// <summary>
    /// Its values are the counter, the end of a new window, the time and the most attempts. A counter whose window is
    /// over starts again, and one that is at its limit is left alone.
    /// </summary>
    private const string CountAttempt = """
        INSERT INTO "AttemptCounter" AS counter ("Id", "Count", "Until") VALUES (@p0, 1, @p1)
        ON CONFLICT ("Id") DO UPDATE SET
            "Count" = CASE WHEN counter."Until" <= @p2 THEN 1 ELSE counter."Count" + 1 END,
            "Until" = CASE WHEN counter."Until" <= @p2 THEN excluded."Until" ELSE counter."Until" END
        WHERE counter."Until" <= @p2 OR counter."Count" < @p3
        """;

    /// <summary>Counts an attempt. False, with nothing written, if the key is at its limit.</summary>
    public async Task<bool> TryAsync(AttemptLimit limit, string key)
    {
        await using var db = await databases.CreateDbContextAsync();
        if (await IsReachedAsync(db, limit, key))
        {
            return false;
        }

        return await TryAsync(db, limit, key);
    }

    /// <summary>Counts an attempt in the caller's transaction.</summary>
    public async Task<bool> TryAsync(PortalDb db, AttemptLimit limit, string key)
    {
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        var until = now + (long)limit.Window.TotalSeconds;
        var counted = await Statement.RunAsync(db, CountAttempt, CounterOf(limit, key), until, now, limit.Most);
        return counted == 1;
    }

    /// <summary>It only reads, so a flood of refused attempts never competes with ballots for the database.</summary>
    public Task<bool> IsReachedAsync(PortalDb db, AttemptLimit limit, string key)
    {
        var id = CounterOf(limit, key);
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        return db.Set<AttemptCounter>()
            .AnyAsync(counter => counter.Id == id && counter.Until > now && counter.Count >= limit.Most);
    }

    private static long CounterOf(AttemptLimit limit, string key) =>
        (long)(Hash(limit.Name) + (Hash(key) % limit.Counters));

    private static ulong Hash(string text) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
