using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>
/// Whole elections for the public pages, from memory. What it returns is shared: never change it.
/// An election is the same object until it changes, so it can key a cache of anything derived from it.
/// Changes made by this process show at once, and those of another instance within a second.
/// </summary>
internal sealed class ElectionCatalog(IDbContextFactory<PortalDb> databases) : IDisposable
{
    private const int FreshForMilliseconds = 1000;

    private readonly ConcurrentDictionary<int, Election> _elections = new();
    private readonly SemaphoreSlim _reading = new(1);
    private volatile Listing? _listing;
    private long _generation;

    /// <summary>The election that citizens may see at this slug. Drafts are not found.</summary>
    public async ValueTask<Election?> FindAsync(string slug) =>
        (await ListingAsync()).Entries.Find(entry => entry.Slug == slug) is { State: not ElectionState.Draft } found
            ? await LoadAsync(found)
            : null;

    /// <summary>An election in any state. The caller checks who may see it.</summary>
    public async ValueTask<Election?> GetAsync(int id) =>
        (await ListingAsync()).Entries.Find(entry => entry.Id == id) is { } found ? await LoadAsync(found) : null;

    /// <summary>The elections on the front page, latest deadline first: no drafts and no rehearsals.</summary>
    public async ValueTask<IReadOnlyList<Election>> ListAsync()
    {
        var elections = new List<Election>();
        foreach (
            var entry in (await ListingAsync()).Entries.Where(entry =>
                entry.State != ElectionState.Draft && !entry.IsRehearsal
            )
        )
        {
            if (await LoadAsync(entry) is { } election)
            {
                elections.Add(election);
            }
        }

        return [.. elections.OrderByDescending(election => election.ClosesAt)];
    }

    public async ValueTask<Town> TownAsync() => (await ListingAsync()).Town;

    /// <summary>Call after committing a change to an election or to the town.</summary>
    public void Refresh() => Interlocked.Increment(ref _generation);

    public void Dispose() => _reading.Dispose();

    private bool IsFresh(Listing listing) =>
        listing.Generation == Interlocked.Read(ref _generation)
        && Environment.TickCount64 - listing.ReadAt < FreshForMilliseconds;

    private async ValueTask<Listing> ListingAsync()
    {
        // While one request looks for changes, the others do not queue behind it, unless this process made a change.
        if (
            _listing is { } known
            && (IsFresh(known) || (_reading.CurrentCount == 0 && known.Generation == Interlocked.Read(ref _generation)))
        )
        {
            return known;
        }

        await _reading.WaitAsync();
        var generation = Interlocked.Read(ref _generation);
        try
        {
            return _listing is { } meanwhile && IsFresh(meanwhile)
                ? meanwhile
                : _listing = await ReadListingAsync(generation);
        }
        catch (Exception failure) when (_listing is { } last && DatabaseFaults.IsOutage(failure))
        {
            // Voters keep their pages, and their ballots on them, until the database is back.
            return _listing = last with { Generation = generation, ReadAt = Environment.TickCount64 };
        }
        finally
        {
            _reading.Release();
        }
    }

    private async Task<Listing> ReadListingAsync(long generation)
    {
        await using var db = await databases.CreateDbContextAsync();
        var entries = await db
            .Elections.Select(e => new Entry(e.Id, e.Slug, e.Version, e.State, e.RehearsalOfId != null))
            .ToListAsync();
        var town = await db.Set<Town>().AsNoTracking().SingleOrDefaultAsync() ?? new Town();
        foreach (var gone in _elections.Keys.Except(entries.Select(entry => entry.Id)))
        {
            _elections.TryRemove(gone, out _);
        }

        return new Listing(entries, town, generation, Environment.TickCount64);
    }

    private async ValueTask<Election?> LoadAsync(Entry entry)
    {
        if (_elections.TryGetValue(entry.Id, out var known) && known.Version >= entry.Version)
        {
            return known;
        }

        await _reading.WaitAsync();
        try
        {
            if (_elections.TryGetValue(entry.Id, out known) && known.Version >= entry.Version)
            {
                return known;
            }

            // The version is read before the budgets, so a change in between only causes one more load.
            await using var db = await databases.CreateDbContextAsync();
            var election = await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(e => e.Id == entry.Id);
            return election is null ? null : _elections[entry.Id] = election;
        }
        finally
        {
            _reading.Release();
        }
    }

    private sealed record Entry(int Id, string Slug, long Version, ElectionState State, bool IsRehearsal);

    private sealed record Listing(List<Entry> Entries, Town Town, long Generation, long ReadAt);
}
