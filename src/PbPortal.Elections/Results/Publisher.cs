using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Results;

/// <summary>
/// Counts outside any transaction, then stores the result, the record and the new state in one. A crash before that
/// leaves the election closed, and of several instances only the first commits.
/// </summary>
/// <remarks>
/// <see cref="BallotReader"/> reads the stored ballots, <see cref="Publication"/> counts them and writes the record,
/// and <see cref="PublishedResults"/> reads what was stored for the pages.
/// </remarks>
internal sealed partial class Publisher(
    IDbContextFactory<PortalDb> databases,
    BallotReader reader,
    ElectionEditor editor,
    ElectionCatalog catalog,
    TimeProvider clock,
    ILogger<Publisher> log
) : IDisposable
{
    // The closing job and an organiser may ask at the same moment. The second then finds the work done.
    private readonly SemaphoreSlim _oneCountAtATime = new(1);
    private readonly CountFailures _failures = new(clock);

    /// <summary>Publishes a closed election that is not held, once. Any other call changes nothing.</summary>
    public async Task PublishAsync(int electionId)
    {
        await _oneCountAtATime.WaitAsync();
        try
        {
            // A count is thrown away if the election changed under it.
            while (await ReadIfDueAsync(electionId) is { } election)
            {
                await CountAndStoreAsync(election);
            }
        }
        finally
        {
            _oneCountAtATime.Release();
        }
    }

    /// <summary>
    /// Counts an election as it is given, and throws the result away unseen. Null if that works, or else the cause.
    /// </summary>
    public async Task<string?> WhyUncountableAsync(Election election)
    {
        try
        {
            await CountAsync(election);
            return null;
        }
        catch (Exception failure)
        {
            return CountFailures.CauseOf(failure);
        }
    }

    public void Dispose() => _oneCountAtATime.Dispose();

    private static void Hold(Election election, string cause)
    {
        election.HoldPublication = true;
        election.CountRefusal = cause;
    }

    private async Task<Publication> CountAsync(Election election)
    {
        var (voters, ballots) = await reader.ReadAsync(election);
        var town = await catalog.TownAsync();
        return await Publication.CountAsync(election, town, voters, ballots);
    }

    private async Task CountAndStoreAsync(Election election)
    {
        try
        {
            var publication = await CountAsync(election);
            await ApplyIfUnchangedAsync(election, "Published", change =>
                publication.Publish(change.Db, change.Election, change.Now)
            );
        }
        catch (Exception failure)
        {
            if (!_failures.IsLasting(election.Id, failure))
            {
                throw;
            }

            // The same ballots would fail again and again, so the election waits for a person.
            var cause = CountFailures.CauseOf(failure);
            LogHeld(election.Slug, cause, failure);
            var action = $"Held publication, because the count was refused. {cause}";
            await ApplyIfUnchangedAsync(election, action, change => Hold(change.Election, cause));
        }
    }

    /// <summary>Locks the election, and applies the change if it is still as it was when it was counted.</summary>
    private Task<Outcome> ApplyIfUnchangedAsync(Election asCounted, string action, Action<ElectionChange> apply)
    {
        return editor.ApplyAsync(Actor.System, asCounted.Id, action, CheckAndApply);

        Outcome CheckAndApply(ElectionChange change)
        {
            if (!change.IsUneditedSince(asCounted) || !change.Election.IsDueForCount)
            {
                return Outcome.Refused("The election changed during the count.");
            }

            apply(change);
            return Outcome.Done;
        }
    }

    [LoggerMessage(LogLevel.Error, "The election {Slug} is held, because it could not be counted: {Cause}")]
    private partial void LogHeld(string slug, string cause, Exception failure);

    private async Task<Election?> ReadIfDueAsync(int electionId)
    {
        await using var db = await databases.CreateDbContextAsync();
        var election = await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(e => e.Id == electionId);
        return election is { IsDueForCount: true } ? election : null;
    }
}
