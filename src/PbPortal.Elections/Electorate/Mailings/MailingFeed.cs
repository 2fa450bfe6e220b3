using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Moves mailings into the outbox a part at a time, so that it stays short and no transaction is long.
/// </summary>
internal sealed class MailingFeed(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    MailServer server,
    TimeProvider clock
) : IMailFeed
{
    public const int PartSize = 500;

    private const string StartUnlessStarted = """
        INSERT INTO "Mailing" ("ElectionId", "Kind", "StartedAt", "After", "Queued")
        VALUES (@p0, @p1, @p2, @p3, 0) ON CONFLICT DO NOTHING
        """;

    /// <summary>A result that is older is no news, for example when mail is first set up.</summary>
    private static readonly TimeSpan ResultIsNews = TimeSpan.FromDays(7);

    public static Task<List<Mailing>> UnfinishedAsync(PortalDb db) =>
        db.Set<Mailing>().AsNoTracking().Where(mailing => mailing.After != null).ToListAsync();

    /// <summary>The ids of the voters whom an unfinished mailing has yet to reach.</summary>
    public static async Task<IQueryable<Guid>> NotYetQueuedAsync(PortalDb db, Mailing mailing)
    {
        var after = mailing.After!.Value;
        var election = await db.Elections.AsNoTracking().SingleAsync(row => row.Id == mailing.ElectionId);
        return MailRecipients.Unreached(db, election, mailing.Kind).Select(voter => voter.Id).Where(id => id > after);
    }

    public async Task FeedAsync()
    {
        if (!server.IsConfigured)
        {
            return;
        }

        await StartResultMailingsAsync();
        await using var db = await databases.CreateDbContextAsync();
        foreach (var mailing in await UnfinishedAsync(db))
        {
            var voterIds = await NextPartAsync(db, mailing);
            if (voterIds is not null)
            {
                await QueuePartAsync(mailing, voterIds);
            }
        }
    }

    private async Task StartResultMailingsAsync()
    {
        var now = clock.GetUtcNow();
        var since = now - ResultIsNews;
        await using var db = await databases.CreateDbContextAsync();
        var resultMailings = db.Set<Mailing>().Where(mailing => mailing.Kind == MailKind.Result);
        var electionIds = await db
            .Elections.Where(election => election.State == ElectionState.Published && election.PublishedAt > since)
            .Where(election => !election.IsImported && election.PersonalDataErasedAt == null)
            .Where(election => !resultMailings.Any(mailing => mailing.ElectionId == election.Id))
            .Select(election => election.Id)
            .ToListAsync();
        foreach (var id in electionIds)
        {
            await Statement.RunAsync(db, StartUnlessStarted, id, (int)MailKind.Result, now.UtcDateTime, Guid.Empty);
        }
    }

    /// <summary>The voters who come next, or null while a whole part is still waiting in the outbox.</summary>
    private static async Task<List<Guid>?> NextPartAsync(PortalDb db, Mailing mailing)
    {
        var waiting = await db.Outbox.CountAsync(mail =>
            mail.Kind == mailing.Kind && mail.FailedAt == null && mail.ElectionId == mailing.ElectionId
        );
        if (waiting >= PartSize)
        {
            return null;
        }

        var voterIds = await NotYetQueuedAsync(db, mailing);
        return await voterIds.Order().Take(PartSize).ToListAsync();
    }

    private async Task QueuePartAsync(Mailing mailing, List<Guid> voterIds)
    {
        await using var change = await changes.BeginAsync(ChangeLock.SharedElection(mailing.ElectionId), Actor.System);
        if (!await TryMoveMarkAsync(change.Db, mailing, voterIds))
        {
            return;
        }

        var dueAt = change.Now.UtcDateTime;
        string[] columns = ["Id", "Kind", "ElectionId", "VoterId", "DueAt", "Attempts"];
        object?[] MailTo(Guid voterId) => [Guid.NewGuid(), (int)mailing.Kind, mailing.ElectionId, voterId, dueAt, 0];
        BulkRows.Insert(change.Db, nameof(OutboxMail), columns, voterIds.Select(MailTo));
        if (mailing.Kind == MailKind.Invitation)
        {
            var invited = voterIds.Select(id => new object?[] { id, true });
            BulkRows.UpdateVoters(change.Db, [nameof(Voter.IsInvited)], invited);
        }

        await change.CommitAsync();
    }

    /// <summary>
    /// Of two instances that read the same part, the one that moves the mark queues it. A short part is the last.
    /// </summary>
    private static async Task<bool> TryMoveMarkAsync(PortalDb db, Mailing mailing, List<Guid> voterIds)
    {
        var oldMark = mailing.After!.Value;
        Guid? newMark = voterIds.Count == PartSize ? voterIds[^1] : null;
        var moved = await db.Set<Mailing>()
            .Where(row => row.ElectionId == mailing.ElectionId && row.Kind == mailing.Kind && row.After == oldMark)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.After, newMark)
                    .SetProperty(row => row.Queued, row => row.Queued + voterIds.Count)
            );
        return moved > 0;
    }
}
