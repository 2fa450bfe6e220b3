using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Counting;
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
    ILogger<Publisher> log
) : IDisposable
{
    // The closing job and an organiser may ask at the same moment. The second then finds the work done.
    private readonly SemaphoreSlim _oneCountAtATime = new(1);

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

    public void Dispose() => _oneCountAtATime.Dispose();

    private static void HoldForRefusal(Election election, CountException refusal)
    {
        election.HoldPublication = true;
        election.CountRefusal = refusal.Message;
    }

    private async Task CountAndStoreAsync(Election election)
    {
        try
        {
            var (voters, ballots) = await reader.ReadAsync(election);
            var town = await catalog.TownAsync();
            var publication = await Publication.CountAsync(election, town.Name, voters, ballots);
            await ApplyIfUnchangedAsync(election, "Published", change =>
                publication.Publish(change.Db, change.Election, change.Now)
            );
        }
        catch (CountException refusal)
        {
            // The same ballots would be refused again and again, so the election waits for a person.
            LogRefusal(election.Slug, refusal.Message);
            var action = $"Held publication, because the count was refused. {refusal.Message}";
            await ApplyIfUnchangedAsync(election, action, change => HoldForRefusal(change.Election, refusal));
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

    [LoggerMessage(LogLevel.Error, "The election {Slug} is held, because its rule refused to count it: {Cause}")]
    private partial void LogRefusal(string slug, string cause);

    private async Task<Election?> ReadIfDueAsync(int electionId)
    {
        await using var db = await databases.CreateDbContextAsync();
        var election = await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(e => e.Id == electionId);
        return election is { IsDueForCount: true } ? election : null;
    }
}
