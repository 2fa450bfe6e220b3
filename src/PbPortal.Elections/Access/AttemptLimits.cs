using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Access;

/// <summary>Limits that are counted in the database, so that they hold across instances and restarts.</summary>
internal sealed class AttemptLimits(IDbContextFactory<PortalDb> databases, TimeProvider clock)
{
    /// <summary>Counts an attempt. False, with nothing written, if the key is at its limit.</summary>
    public async Task<bool> TryAsync(AttemptLimit limit, string key)
    {
        await using var db = await databases.CreateDbContextAsync();
        return !await IsReachedAsync(db, limit, key) && await TryAsync(db, limit, key);
    }

    /// <summary>Counts an attempt in the caller's transaction.</summary>
    public async Task<bool> TryAsync(PortalDb db, AttemptLimit limit, string key)
    {
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        return await db.Database.ExecuteSqlAsync(
                $"""
                INSERT INTO "AttemptCounter" ("Id", "Count", "Until") VALUES ({CounterOf(limit, key)}, 1, {now
                    + (long)limit.Window.TotalSeconds})
                ON CONFLICT ("Id") DO UPDATE SET
                    "Count" = CASE WHEN "AttemptCounter"."Until" <= {now} THEN 1 ELSE "AttemptCounter"."Count" + 1 END,
                    "Until" = CASE WHEN "AttemptCounter"."Until" <= {now} THEN excluded."Until" ELSE "AttemptCounter"."Until" END
                WHERE "AttemptCounter"."Until" <= {now} OR "AttemptCounter"."Count" < {limit.Most}
                """
            ) == 1;
    }

    /// <summary>It only reads, so a flood of refused attempts never competes with ballots for the database.</summary>
    public Task<bool> IsReachedAsync(PortalDb db, AttemptLimit limit, string key)
    {
        var (id, now) = (CounterOf(limit, key), clock.GetUtcNow().ToUnixTimeSeconds());
        return db.Set<AttemptCounter>()
            .AnyAsync(counter => counter.Id == id && counter.Until > now && counter.Count >= limit.Most);
    }

    private static long CounterOf(AttemptLimit limit, string key) =>
        (long)(Hash(limit.Name) + (Hash(key) % limit.Counters));

    private static ulong Hash(string text) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
