using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>
/// The one way to read a result. Everything here gives null until the election is published, whoever asks.
/// </summary>
internal sealed class PublishedResults(
    IDbContextFactory<PortalDb> databases,
    ElectionCatalog catalog,
    AccessControl access
) : IDisposable
{
    private const long CachedBytes = 16_000_000;

    // Sized by the stored bytes, which are about a quarter of what they become in memory.
    private readonly SharedCache _cache = new(CachedBytes);

    public async ValueTask<PublishedElection?> OfAsync(Election election)
    {
        if (election.State != ElectionState.Published)
        {
            return null;
        }

        return await _cache.GetAsync((election.Id, election.Version), () => ReadAsync(election));
    }

    /// <summary>For a copy of the election that is not the catalog's, and so must not be shared.</summary>
    public async Task<PublishedElection?> UncachedAsync(Election election) => (await ReadAsync(election)).Published;

    /// <summary>The result for the staff's pages, which show the comparison with every rule.</summary>
    public async Task<PublishedElection?> ForStaffAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        var election = await catalog.GetAsync(electionId);
        return election is null ? null : await OfAsync(election);
    }

    public Task<byte[]?> PublicRecordAsync(int electionId) => RecordAsync(electionId, withAllBallots: false);

    /// <summary>The record with the ballots, also where they are kept from the public.</summary>
    public async Task<byte[]?> AuditorsRecordAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.ReadBallots);
        return await RecordAsync(electionId, withAllBallots: true);
    }

    /// <summary>A budget's <c>.pb</c> file from the public record, if that has it.</summary>
    public async Task<byte[]?> PublicBallotsAsync(int electionId, BudgetNumber budget)
    {
        if (await PublicRecordAsync(electionId) is not { } zip)
        {
            return null;
        }

        using var record = new RecordArchive(new MemoryStream(zip));
        var path = RecordLayout.Ballots(budget.Value);
        return record.Has(path) ? record.Read(path) : null;
    }

    /// <summary>The same ballots in a file that Pabulib's checker takes.</summary>
    public async Task<byte[]?> ForPabulibAsync(PublishedBudget budget)
    {
        if (await PublicBallotsAsync(budget.Election.Id, budget.Number) is not { } recorded)
        {
            return null;
        }

        var town = await catalog.TownAsync();
        return PbWriter.ToBytes(RecordedBallots.ForPabulib(PbReader.Read(recorded).File!, budget, town));
    }

    /// <summary>
    /// The budgets that have this tracker, or null if the text is none. It tells nothing of choices, so it works at any
    /// time.
    /// </summary>
    public async Task<IReadOnlyList<Budget>?> FindTrackerAsync(Election election, string? typed)
    {
        if (ReadableCode.Read(typed, ReceiptCode.TrackerLength) is not { } tracker)
        {
            return null;
        }

        await using var db = await databases.CreateDbContextAsync();
        var budgetIds = election.Budgets.ConvertAll(budget => budget.Id);
        var found = await db
            .Trackers.Where(row => budgetIds.Contains(row.BudgetId) && row.Value == tracker)
            .Select(row => row.BudgetId)
            .ToListAsync();
        return election.Budgets.FindAll(budget => found.Contains(budget.Id));
    }

    public void Dispose() => _cache.Dispose();

    private async Task<byte[]?> RecordAsync(int electionId, bool withAllBallots)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.RecordOfAsync(electionId, withAllBallots);
    }

    private async Task<(PublishedElection? Published, long CachedSize)> ReadAsync(Election election)
    {
        await using var db = await databases.CreateDbContextAsync();
        var stored = await db.Set<StoredResult>()
            .AsNoTracking()
            .SingleOrDefaultAsync(row => row.ElectionId == election.Id);
        if (stored is null)
        {
            return (null, 0);
        }

        var comparisons = await db.Set<StoredComparison>()
            .AsNoTracking()
            .Where(row => row.ElectionId == election.Id)
            .ToListAsync();
        var result = ResultFormat.Read<ElectionResult>(stored.Form, stored.Content);
        var byPlace = comparisons.ToLookup(
            row => row.Place,
            row => ResultFormat.Read<Comparison>(row.Form, row.Content)
        );
        var appraisals = await db.Set<StoredAppraisal>()
            .AsNoTracking()
            .Where(row => row.ElectionId == election.Id)
            .ToListAsync();
        var published = new PublishedElection(election, result, byPlace, appraisals.ToLookup(row => row.Place));
        return (published, Math.Min(stored.Content.Length, CachedBytes / 2));
    }
}
