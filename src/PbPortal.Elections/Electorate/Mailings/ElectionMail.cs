using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>What an organiser does with an election's mail.</summary>
internal sealed class ElectionMail(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    AccessControl access,
    ElectionCatalog catalog,
    MailServer server,
    MailTraffic traffic,
    PublicAddress address,
    TimeProvider clock
)
{
    public const int LongestList = 200;

    private static readonly TimeSpan BetweenReminders = TimeSpan.FromHours(12);
    private static readonly TimeSpan TestTimeLimit = TimeSpan.FromSeconds(20);

    public async Task<MailOverview> OverviewAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        var election = await db.Elections.AsNoTracking().SingleAsync(row => row.Id == electionId);
        var isAdministrator = await access.IsAdministratorAsync(actor);
        var mails = VisibleMail(db, electionId, isAdministrator);
        var unsent = await ListUnsentAsync(db, mails);
        var mailings = db.Set<Mailing>().AsNoTracking().Where(mailing => mailing.ElectionId == electionId);
        return new MailOverview(
            Route: server.DescribeRoute(),
            ToInvite: await MailRecipients.Unreached(db, election, MailKind.Invitation).CountAsync(),
            ToRemind: await MailRecipients.Unreached(db, election, MailKind.Reminder).CountAsync(),
            Mailings: await mailings.ToListAsync(),
            Waiting: await mails.CountAsync(mail => mail.FailedAt == null),
            Failed: await mails.CountAsync(mail => mail.FailedAt != null),
            Unsent: unsent,
            Unsubscribed: await db.Set<Unsubscription>().CountAsync(row => row.ElectionId == electionId),
            Standing: await traffic.StandingAsync(),
            Backlog: await CountBacklogAsync(db)
        );
    }

    /// <summary>Invites those who have not been invited at their present address, and have not voted.</summary>
    public Task<Outcome> InviteAsync(Actor actor, int electionId) =>
        StartMailingAsync(actor, electionId, MailKind.Invitation, "Sent invitations");

    public Task<Outcome> RemindAsync(Actor actor, int electionId) =>
        StartMailingAsync(actor, electionId, MailKind.Reminder, "Sent reminders");

    /// <summary>
    /// Sends a mail to the organiser herself at once, past the outbox, and gives her address or the server's answer.
    /// </summary>
    public async Task<Outcome<string>> SendTestAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var to = await AddressOfAsync(actor);
        if (!server.IsConfigured)
        {
            return Outcome.Refused<string>(MailServer.NotSetUp);
        }

        using var timeLimit = new CancellationTokenSource(TestTimeLimit);
        await using var connection = await server.NewConnectionAsync();
        var town = await catalog.TownAsync();
        var body = $"Mail works. Check that this link opens the portal:\n{address.To("/")}\n";
        var letter = new MailContent(to, $"Test mail from {town.Name}", body);
        var fault = await connection.SendAsync(letter, timeLimit.Token);
        await traffic.NoteTryAsync(fault, accepted: fault is null ? 1 : 0);
        return fault is null ? Outcome.Of(to) : Outcome.Refused<string>(fault.Reason);
    }

    /// <summary>Puts the mail that was given up on back in the queue.</summary>
    public Task<Outcome> RetryFailedAsync(Actor actor, int electionId) =>
        ChangeFailedMailAsync(actor, electionId, "Retried failed mail", (change, failed) =>
            RequeueAsync(failed, change.Now)
        );

    /// <summary>A voter whose invitation is discarded counts as not invited, so the next mailing reaches her.</summary>
    public Task<Outcome> DiscardFailedAsync(Actor actor, int electionId) =>
        ChangeFailedMailAsync(actor, electionId, "Discarded failed mail", DiscardAsync);

    /// <summary>
    /// For when the cause is mended or the quota raised: ends a pause, and forgets the limits that refusals taught.
    /// </summary>
    public async Task<Outcome> ResumeAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var change = await changes.BeginAsync(ChangeLock.Mail, actor);
        var account = await change.Db.Set<MailAccount>().SingleAsync();
        account.ForgetRefusals();
        change.Audit(electionId, "Resumed mail at full speed", "Mail");
        await change.CommitAsync();
        return Outcome.Done;
    }

    /// <summary>The bulk mail of every election that waits in the outbox, or has yet to enter it.</summary>
    private static async Task<int> CountBacklogAsync(PortalDb db)
    {
        var backlog = await db.Outbox.CountAsync(mail => MailKinds.Bulk.Contains(mail.Kind) && mail.FailedAt == null);
        foreach (var mailing in await MailingFeed.UnfinishedAsync(db))
        {
            backlog += await (await MailingFeed.NotYetQueuedAsync(db, mailing)).CountAsync();
        }

        return backlog;
    }

    /// <summary>An administrator also sees the mail to staff that belongs to no election.</summary>
    private static IQueryable<OutboxMail> VisibleMail(PortalDb db, int electionId, bool isAdministrator) =>
        isAdministrator
            ? db.Outbox.Where(mail => mail.ElectionId == electionId || mail.ElectionId == null)
            : db.Outbox.Where(mail => mail.ElectionId == electionId);

    /// <summary>By id, which is random: the order of confirmations must not show the order of casting.</summary>
    private static Task<List<UnsentMail>> ListUnsentAsync(PortalDb db, IQueryable<OutboxMail> mails)
    {
        var requests = db.Set<EmailRequest>();
        return mails
            .Where(mail => mail.Error != null)
            .OrderBy(mail => mail.FailedAt == null)
            .ThenBy(mail => mail.Id)
            .Take(LongestList)
            .Select(mail => new UnsentMail(
                mail.Kind,
                db.Voters.Where(voter => voter.Id == mail.VoterId).Select(voter => voter.Email).FirstOrDefault()
                    ?? requests
                        .Where(request => request.Id == mail.Id)
                        .Select(request => request.Email)
                        .FirstOrDefault()
                    ?? db.Users.Where(user => user.Id == mail.StaffId).Select(user => user.Email).FirstOrDefault(),
                mail.Error!,
                mail.Attempts,
                mail.FailedAt != null
            ))
            .ToListAsync();
    }

    private async Task<string> AddressOfAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        var account = db.Users.Where(user => user.Id == actor.StaffId);
        return await account.Select(user => user.Email).SingleOrDefaultAsync() ?? "";
    }

    private static Task<int> RequeueAsync(IQueryable<OutboxMail> failed, DateTimeOffset now) =>
        failed.ExecuteUpdateAsync(set =>
            set.SetProperty(mail => mail.FailedAt, (DateTimeOffset?)null)
                .SetProperty(mail => mail.Error, (string?)null)
                .SetProperty(mail => mail.Attempts, 0)
                .SetProperty(mail => mail.DueAt, now)
        );

    private static async Task<int> DiscardAsync(LockedChange change, IQueryable<OutboxMail> failed)
    {
        var invitations = failed.Where(mail => mail.Kind == MailKind.Invitation);
        var uninvited = change.Db.Voters.Where(voter => invitations.Any(mail => mail.VoterId == voter.Id));
        await uninvited.ExecuteUpdateAsync(set => set.SetProperty(voter => voter.IsInvited, false));
        return await failed.ExecuteDeleteAsync();
    }

    /// <summary><paramref name="apply"/> gets the failed mail, and says how many it changed.</summary>
    private async Task<Outcome> ChangeFailedMailAsync(
        Actor actor,
        int electionId,
        string action,
        Func<LockedChange, IQueryable<OutboxMail>, Task<int>> apply
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var isAdministrator = await access.IsAdministratorAsync(actor);

        await using var change = await changes.BeginAsync(ChangeLock.Roll(electionId), actor);
        var failed = VisibleMail(change.Db, electionId, isAdministrator).Where(mail => mail.FailedAt != null);
        var count = await apply(change, failed);
        change.Audit(electionId, action, "Mail", after: $"Mails: {count}");
        await change.CommitAsync();
        return Outcome.Done;
    }

    private async Task<Outcome> StartMailingAsync(Actor actor, int electionId, MailKind kind, string action)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var now = clock.GetUtcNow();
        if (!server.IsConfigured)
        {
            return Outcome.Refused(MailServer.NotSetUp);
        }

        var election = await catalog.GetAsync(electionId);
        if (election is null || !VoterMail.IsTimely(kind, election.PhaseAt(now)))
        {
            return Outcome.Refused(WrongTimeFor(kind));
        }

        var recipients = await CountUnreachedAsync(election, kind);
        if (recipients == 0)
        {
            return Outcome.Refused("There is nobody to send this to.");
        }

        // Invitations mark the voters, so an import that is being matched must read the roll again.
        await using var change = await changes.BeginAsync(ChangeLock.Roll(electionId), actor);
        await ReplaceFinishedMailingAsync(change.Db, electionId, kind, now);
        change.Audit(electionId, action, "Mail", after: $"Voters: {recipients}");
        try
        {
            await change.CommitAsync();
            return Outcome.Done;
        }
        catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
        {
            return Outcome.Refused(TooSoonFor(kind));
        }
    }

    private async Task<int> CountUnreachedAsync(Election election, MailKind kind)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await MailRecipients.Unreached(db, election, kind).CountAsync();
    }

    /// <summary>An unfinished or too recent mailing of the kind stays, and the new one is then a duplicate.</summary>
    private static async Task ReplaceFinishedMailingAsync(
        PortalDb db,
        int electionId,
        MailKind kind,
        DateTimeOffset now
    )
    {
        var startedBy = kind == MailKind.Reminder ? now - BetweenReminders : now;
        var previous = db.Set<Mailing>().Where(row => row.ElectionId == electionId && row.Kind == kind);
        await previous.Where(row => row.After == null && row.StartedAt <= startedBy).ExecuteDeleteAsync();

        var mailing = new Mailing
        {
            ElectionId = electionId,
            Kind = kind,
            StartedAt = now,
        };
        db.Add(mailing);
    }

    private static string WrongTimeFor(MailKind kind) =>
        kind == MailKind.Reminder
            ? "Reminders go out only while voting is open."
            : "Invitations go out from the opening of the election to its deadline.";

    private static string TooSoonFor(MailKind kind) =>
        kind == MailKind.Reminder
            ? $"The last reminder is still going out, or is less than {BetweenReminders.TotalHours} hours old."
            : "Invitations are still going out.";
}
