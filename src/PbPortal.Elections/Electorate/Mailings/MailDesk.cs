using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>What an organiser does with an election's mail.</summary>
internal sealed class MailDesk(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    MailServer server,
    IOptions<MailOptions> options,
    PublicAddress address,
    TimeProvider clock
)
{
    public const int LongestList = 200;

    private static readonly TimeSpan BetweenReminders = TimeSpan.FromHours(12);

    public async Task<MailOverview> OverviewAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        var election = await db.Elections.AsNoTracking().SingleAsync(e => e.Id == electionId);
        var mails = await MailOfAsync(db, actor, electionId);

        // By id, which is random: the order of confirmations must not show the order of casting.
        var unsent = await mails
            .Where(mail => mail.Error != null)
            .OrderBy(mail => mail.FailedAt == null)
            .ThenBy(mail => mail.Id)
            .Take(LongestList)
            .Select(mail => new UnsentMail(
                mail.Kind,
                db.Voters.Where(voter => voter.Id == mail.VoterId).Select(voter => voter.Email).FirstOrDefault()
                    ?? db.Set<EmailRequest>()
                        .Where(request => request.Id == mail.Id)
                        .Select(request => request.Email)
                        .FirstOrDefault()
                    ?? db.Users.Where(user => user.Id == mail.StaffId).Select(user => user.Email).FirstOrDefault(),
                mail.Error!,
                mail.Attempts,
                mail.FailedAt != null
            ))
            .ToListAsync();
        return new MailOverview(
            options.Value switch
            {
                { UsesServer: true } mail => $"Mail is sent from {mail.From} through {mail.Host}.",
                { IsConfigured: true } mail => $"Mail is not sent. It is written to the folder {mail.Folder}.",
                _ => null,
            },
            await MailingFeed.Unreached(db, election, MailKind.Invitation).CountAsync(),
            await MailingFeed.Unreached(db, election, MailKind.Reminder).CountAsync(),
            await db.Set<Mailing>().AsNoTracking().Where(mailing => mailing.ElectionId == electionId).ToListAsync(),
            await mails.CountAsync(mail => mail.FailedAt == null),
            await mails.CountAsync(mail => mail.FailedAt != null),
            unsent
        );
    }

    /// <summary>Invites those who have not been invited at their present address, and have not voted.</summary>
    public Task<Outcome> InviteAsync(Actor actor, int electionId) =>
        StartAsync(actor, electionId, MailKind.Invitation, "Sent invitations");

    public Task<Outcome> RemindAsync(Actor actor, int electionId) =>
        StartAsync(actor, electionId, MailKind.Reminder, "Sent reminders");

    /// <summary>
    /// Sends a mail to the organiser herself at once, past the outbox, and gives her address or the server's answer.
    /// </summary>
    public async Task<Outcome<string>> SendTestAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        var to = await db
            .Users.Where(user => user.Id == actor.StaffId)
            .Select(user => user.Email)
            .SingleOrDefaultAsync()
            ?? "";
        if (!server.IsConfigured)
        {
            return Outcome.Refused<string>(MailServer.NotSetUp);
        }

        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        await using var connection = await server.NewConnectionAsync();
        var letter = new Letter(
            to,
            $"Test mail from {(await catalog.TownAsync()).Name}",
            $"Mail works. Check that this link opens the portal:\n{address.To("/")}\n"
        );
        return await connection.SendAsync(letter, patience.Token) is { } fault
            ? Outcome.Refused<string>(fault.Reason)
            : Outcome.Of(to);
    }

    /// <summary>Puts the mail that was given up on back in the queue.</summary>
    public Task<Outcome> RetryFailedAsync(Actor actor, int electionId) =>
        WithFailedAsync(actor, electionId, "Retried failed mail", (failed, now) =>
            failed.ExecuteUpdateAsync(set =>
                set.SetProperty(mail => mail.FailedAt, (DateTimeOffset?)null)
                    .SetProperty(mail => mail.Error, (string?)null)
                    .SetProperty(mail => mail.Attempts, 0)
                    .SetProperty(mail => mail.DueAt, now)
            )
        );

    public Task<Outcome> DiscardFailedAsync(Actor actor, int electionId) =>
        WithFailedAsync(actor, electionId, "Discarded failed mail", (failed, _) => failed.ExecuteDeleteAsync());

    /// <summary>An administrator also sees the mail to staff that belongs to no election.</summary>
    private async Task<IQueryable<OutboxMail>> MailOfAsync(PortalDb db, Actor actor, int electionId) =>
        await access.IsAdministratorAsync(actor)
            ? db.Outbox.Where(mail => mail.ElectionId == electionId || mail.ElectionId == null)
            : db.Outbox.Where(mail => mail.ElectionId == electionId);

    private async Task<Outcome> WithFailedAsync(
        Actor actor,
        int electionId,
        string action,
        Func<IQueryable<OutboxMail>, DateTimeOffset, Task<int>> change
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        var failed = (await MailOfAsync(db, actor, electionId)).Where(mail => mail.FailedAt != null);
        await using var transaction = await db.Database.BeginTransactionAsync();
        var now = clock.GetUtcNow();
        db.Add(AuditEntry.Of(actor, now, electionId, action, "Mail", after: $"Mails: {await change(failed, now)}"));
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Done;
    }

    private async Task<Outcome> StartAsync(Actor actor, int electionId, MailKind kind, string action)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var now = clock.GetUtcNow();
        if (!server.IsConfigured)
        {
            return Outcome.Refused(MailServer.NotSetUp);
        }

        if (await catalog.GetAsync(electionId) is not { } election || !VoterMail.IsTimely(kind, election.PhaseAt(now)))
        {
            return Outcome.Refused(
                kind == MailKind.Reminder
                    ? "Reminders go out only while voting is open."
                    : "Invitations go out from the opening of the election to its deadline."
            );
        }

        await using var db = await databases.CreateDbContextAsync();
        var count = await MailingFeed.Unreached(db, election, kind).CountAsync();
        if (count == 0)
        {
            return Outcome.Refused("There is nobody to send this to.");
        }

        await using var transaction = await db.Database.BeginTransactionAsync();
        var finishedBy = kind == MailKind.Reminder ? now - BetweenReminders : now;
        await db.Set<Mailing>()
            .Where(row =>
                row.ElectionId == electionId && row.Kind == kind && row.After == null && row.StartedAt <= finishedBy
            )
            .ExecuteDeleteAsync();
        db.AddRange(
            new Mailing
            {
                ElectionId = electionId,
                Kind = kind,
                StartedAt = now,
            },
            AuditEntry.Of(actor, now, electionId, action, "Mail", after: $"Voters: {count}")
        );
        try
        {
            await db.SaveChangesAsync();
        }
        catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
        {
            return Outcome.Refused(
                kind == MailKind.Reminder
                    ? $"The last reminder is still going out, or is less than {BetweenReminders.TotalHours} hours old."
                    : "Invitations are still going out."
            );
        }

        await transaction.CommitAsync();
        return Outcome.Done;
    }
}
