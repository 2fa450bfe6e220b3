using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Messages;

/// <summary>
/// Keeps all instances together within the mail server's limits, and pauses them while it refuses the account.
/// </summary>
internal sealed partial class MailTraffic(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    IOptions<MailOptions> options,
    TimeProvider clock,
    ILogger<MailTraffic> log
)
{
    /// <summary>A sign-in mail that has waited this long shows that a new one will be late.</summary>
    private static readonly TimeSpan LongWait = TimeSpan.FromMinutes(2);

    private string AccountName => $"{options.Value.User} {options.Value.Host}:{options.Value.Port}".ToUpperInvariant();

    public async Task<MailStanding> StandingAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var account = await db.Set<MailAccount>().AsNoTracking().SingleOrDefaultAsync(row => row.Name == AccountName);
        var hours = account is null ? [] : await db.Set<MailHour>().AsNoTracking().ToListAsync();
        return new MailStanding(account ?? new(), hours, MailLimits.Of(options.Value), clock.GetUtcNow());
    }

    /// <summary>The answer is the same for every visitor, whether or not she is on the roll.</summary>
    public async Task<bool> IsSignInMailLateAsync()
    {
        if ((await StandingAsync()).Stoppage is not null)
        {
            return true;
        }

        var longAgo = clock.GetUtcNow() - LongWait;
        await using var db = await databases.CreateDbContextAsync();
        return await db.Outbox.AnyAsync(mail =>
            mail.Kind == MailKind.SignIn && mail.FailedAt == null && mail.DueAt < longAgo
        );
    }

    /// <summary>Null if nothing may go now. The caller ends the turn, whatever became of it.</summary>
    public async Task<MailTurn?> TakeTurnAsync(int wanted, bool isUrgent)
    {
        await using var change = await changes.BeginAsync(ChangeLock.Mail, Actor.System);
        var standing = await StandingInAsync(change);
        var mails = Math.Min(wanted, standing.Allowed(isUrgent));
        if (mails == 0)
        {
            return null;
        }

        var turn = new MailTurn(mails, MailHour.NumberAt(change.Now), standing.Account.TriedAt, isUrgent);
        if (turn.IsProbe)
        {
            standing.Account.TriedAt = change.Now;
        }

        standing.Charge(mails);
        await CountAsync(change.Db, turn.Hour, mails);
        await change.CommitAsync();
        return turn;
    }

    /// <summary>
    /// Gives back what the turn did not use, so that asking for mail to addresses that get none uses up no limit.
    /// </summary>
    public async Task EndTurnAsync(MailTurn turn, int tried, int accepted, MailFault? stoppedBy)
    {
        if (accepted == turn.Mails && !turn.IsProbe)
        {
            return;
        }

        await using var change = await changes.BeginAsync(ChangeLock.Mail, Actor.System);
        await CountAsync(change.Db, turn.Hour, accepted - turn.Mails);
        var standing = await StandingInAsync(change);
        standing.Charge(tried - turn.Mails);
        if (stoppedBy is not null)
        {
            NoteFault(standing, stoppedBy);
        }
        else if (turn.IsProbe && accepted > 0)
        {
            standing.EndFault(turn.IsUrgent);
        }
        else if (turn.IsProbe && standing.Account.Fault is not null)
        {
            // It showed nothing, so the next mail may try at once.
            standing.Account.TriedAt = turn.LastTriedAt;
        }

        await change.CommitAsync();
    }

    /// <summary>Notes a try that was made outside any turn: a test mail, or a bare connection.</summary>
    public async Task NoteTryAsync(MailFault? fault, int accepted)
    {
        await using var change = await changes.BeginAsync(ChangeLock.Mail, Actor.System);
        var standing = await StandingInAsync(change);
        await CountAsync(change.Db, MailHour.NumberAt(change.Now), accepted);
        if (fault is null)
        {
            standing.EndFault(byUrgentMail: false);
        }
        else if (fault.StopsAllMail)
        {
            NoteFault(standing, fault);
        }

        await change.CommitAsync();
    }

    private static async Task CountAsync(PortalDb db, long hour, int mails)
    {
        var row = await db.Set<MailHour>().FindAsync(hour) ?? db.Add(new MailHour { Number = hour }).Entity;
        row.Count = Math.Max(0, row.Count + mails);
    }

    private void NoteFault(MailStanding standing, MailFault fault)
    {
        var wasGoing = standing.Stoppage is null;
        standing.Note(fault);
        if (wasGoing && standing.Stoppage is not null)
        {
            LogPause(fault.Reason);
        }
    }

    /// <summary>Its account is tracked, so the change saves what is done to it.</summary>
    private async Task<MailStanding> StandingInAsync(LockedChange change)
    {
        var account = await change.Db.Set<MailAccount>().SingleAsync();
        var hours = await change.Db.Set<MailHour>().ToListAsync();
        var isAnotherAccount = account.Name != AccountName;
        if (isAnotherAccount)
        {
            account.Name = AccountName;
            account.PacedUntil = null;
            account.ForgetRefusals();
        }

        var lastPast = MailHour.NumberAt(change.Now) - MailStanding.HoursInWindow;
        var past = hours.FindAll(hour => isAnotherAccount || hour.Number <= lastPast);
        change.Db.RemoveRange(past);
        await change.Db.SaveChangesAsync();
        return new MailStanding(account, [.. hours.Except(past)], MailLimits.Of(options.Value), change.Now);
    }

    [LoggerMessage(LogLevel.Warning, "Mail is paused, and is kept until it can go. {Reason}")]
    private partial void LogPause(string reason);
}
