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
internal sealed partial class Publisher(
    IDbContextFactory<PortalDb> databases,
    CastBallots cast,
    ElectionEditor editor,
    ElectionCatalog catalog,
    ILogger<Publisher> log
) : IDisposable
{
    // The closing job and an organiser may ask at the same moment. The second then finds the work done.
    private readonly SemaphoreSlim _counting = new(1);

    /// <summary>Publishes a closed election that is not held, once. Any other call changes nothing.</summary>
    public async Task PublishAsync(int electionId)
    {
        await _counting.WaitAsync();
        try
        {
            // A count is thrown away if the election changed under it.
            while (await ReadIfDueAsync(electionId) is { } counted)
            {
                await CountAndStoreAsync(counted);
            }
        }
        finally
        {
            _counting.Release();
        }
    }

    public void Dispose() => _counting.Dispose();

    private static void Hold(Election election, CountException refusal)
    {
        election.HoldPublication = true;
        election.CountRefusal = refusal.Message;
    }

    private async Task CountAndStoreAsync(Election counted)
    {
        try
        {
            var (voters, ballots) = await cast.ReadAsync(counted);
            var publication = await Publication.CountAsync(counted, (await catalog.TownAsync()).Name, voters, ballots);
            await IfUnchangedAsync(counted, "Published", change =>
                publication.Publish(change.Db, change.Election, change.Now)
            );
        }
        catch (CountException refusal)
        {
            // The same ballots would be refused again and again, so the election waits for a person.
            LogRefusal(counted.Slug, refusal.Message);
            var action = $"Held publication, because the count was refused. {refusal.Message}";
            await IfUnchangedAsync(counted, action, change => Hold(change.Election, refusal));
        }
    }

    private Task<Outcome> IfUnchangedAsync(Election counted, string action, Action<ElectionChange> apply) =>
        editor.ApplyAsync(Actor.System, counted.Id, action, change =>
        {
            if (!change.IsUneditedSince(counted) || !change.Election.IsDueForCount)
            {
                return Outcome.Refused("The election changed during the count.");
            }

            apply(change);
            return Outcome.Done;
        });

    [LoggerMessage(LogLevel.Error, "The election {Slug} is held, because its rule refused to count it: {Cause}")]
    private partial void LogRefusal(string slug, string cause);

    private async Task<Election?> ReadIfDueAsync(int electionId)
    {
        await using var db = await databases.CreateDbContextAsync();
        var election = await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(e => e.Id == electionId);
        return election is { IsDueForCount: true } ? election : null;
    }
}
