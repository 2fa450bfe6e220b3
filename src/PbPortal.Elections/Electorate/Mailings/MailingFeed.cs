using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Moves mailings into the outbox a part at a time, so that it stays short and no transaction is long.
/// </summary>
internal sealed class MailingFeed(IDbContextFactory<PortalDb> databases, MailServer server, TimeProvider clock)
    : IMailFeed
{
    public const int PartSize = 500;

    /// <summary>A result that is older is no news, for example when mail is first set up.</summary>
    private static readonly TimeSpan ResultIsNews = TimeSpan.FromDays(7);

    /// <summary>Who gets a mailing. In a rehearsal, only members of staff do.</summary>
    public static IQueryable<Voter> Recipients(PortalDb db, Election election, MailKind kind)
    {
        var voters = db.Voters.Where(voter =>
            voter.ElectionId == election.Id && voter.Email != null && !voter.IsRemoved
        );
        if (election.RehearsalOfId is not null)
        {
            var staff = db
                .Users.Select(user => user.Email)
                .AsEnumerable()
                .Select(email => email?.ToLowerInvariant())
                .ToList();
            voters = voters.Where(voter => staff.Contains(voter.Email));
        }

        return kind is MailKind.Result or MailKind.Confirmation
            ? voters.Where(voter => db.Participations.Any(vote => vote.VoterId == voter.Id))
            : voters.Where(voter => !db.Participations.Any(vote => vote.VoterId == voter.Id));
    }

    /// <summary>Those whom a mailing of this kind would reach if it started now.</summary>
    public static IQueryable<Voter> Unreached(PortalDb db, Election election, MailKind kind) =>
        kind == MailKind.Invitation
            ? Recipients(db, election, kind).Where(voter => !voter.IsInvited)
            : Recipients(db, election, kind);

    public async Task FeedAsync()
    {
        if (!server.IsConfigured)
        {
            return;
        }

        await using var db = await databases.CreateDbContextAsync();
        await StartResultsAsync(db);
        foreach (
            var mailing in await db.Set<Mailing>().AsNoTracking().Where(mailing => mailing.After != null).ToListAsync()
        )
        {
            if (
                await db.Outbox.CountAsync(mail =>
                    mail.Kind == mailing.Kind && mail.FailedAt == null && mail.ElectionId == mailing.ElectionId
                ) < PartSize
            )
            {
                await FeedPartAsync(db, mailing);
            }
        }
    }

    private async Task StartResultsAsync(PortalDb db)
    {
        var now = clock.GetUtcNow();
        var since = now - ResultIsNews;
        var published = await db
            .Elections.Where(e =>
                e.State == ElectionState.Published
                && e.PublishedAt > since
                && !e.IsImported
                && e.PersonalDataErasedAt == null
            )
            .Where(e =>
                !db.Set<Mailing>().Any(mailing => mailing.ElectionId == e.Id && mailing.Kind == MailKind.Result)
            )
            .Select(e => e.Id)
            .ToListAsync();
        foreach (var id in published)
        {
            await db.Database.ExecuteSqlAsync(
                $"""
                INSERT INTO "Mailing" ("ElectionId", "Kind", "StartedAt", "After", "Queued")
                VALUES ({id}, {(int)MailKind.Result}, {now.UtcDateTime}, {Guid.Empty}, 0) ON CONFLICT DO NOTHING
                """
            );
        }
    }

    private async Task FeedPartAsync(PortalDb db, Mailing mailing)
    {
        var (electionId, kind, after) = (mailing.ElectionId, mailing.Kind, mailing.After!.Value);
        var election = await db.Elections.AsNoTracking().SingleAsync(e => e.Id == electionId);
        var ids = await Unreached(db, election, kind)
            .Select(voter => voter.Id)
            .Where(id => id > after)
            .Order()
            .Take(PartSize)
            .ToListAsync();
        Guid? last = ids.Count == PartSize ? ids[^1] : null;

        // Of two instances that read the same part, the one that moves the mark queues it.
        await using var transaction = await db.Database.BeginTransactionAsync();
        db.LockElectionShared(electionId);
        var moved = await db.Set<Mailing>()
            .Where(row => row.ElectionId == electionId && row.Kind == kind && row.After == after)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.After, last).SetProperty(row => row.Queued, row => row.Queued + ids.Count)
            );
        if (moved == 0)
        {
            return;
        }

        var now = clock.GetUtcNow().UtcDateTime;
        BulkRows.Insert(
            db,
            nameof(OutboxMail),
            ["Id", "Kind", "ElectionId", "VoterId", "DueAt", "Attempts"],
            ids.Select(id => new object?[] { Guid.NewGuid(), (int)kind, electionId, id, now, 0 })
        );
        if (kind == MailKind.Invitation)
        {
            BulkRows.UpdateVoters(db, [nameof(Voter.IsInvited)], ids.Select(id => new object?[] { id, true }));
        }

        await transaction.CommitAsync();
    }
}
