using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>At most so many attempts for each key in a window that starts with the first of them.</summary>
/// <param name="Name">Keeps this limit's counters apart from the others'.</param>
/// <param name="Most">The attempts allowed.</param>
/// <param name="Window">How long they are counted.</param>
/// <param name="Counters">Keys share this many counters, which bounds the table however many keys there are.</param>
internal sealed record AttemptLimit(string Name, int Most, TimeSpan Window, ulong Counters = ulong.MaxValue);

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

internal sealed class AttemptCounter
{
    public long Id { get; set; }

    public int Count { get; set; }

    /// <summary>The end of the window, in Unix seconds.</summary>
    public long Until { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<AttemptCounter>
    {
        public void Configure(EntityTypeBuilder<AttemptCounter> builder) =>
            builder.Property(counter => counter.Id).ValueGeneratedNever();
    }
}
