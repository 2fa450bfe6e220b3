using System.Diagnostics;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>
/// Writes and sends the mail that is due. A mail leaves the outbox only after the server has accepted it.
/// </summary>
internal sealed partial class MailSender(
    Outbox outbox,
    MailServer server,
    MailTraffic traffic,
    RefusalHistory history,
    IEnumerable<IMailComposer> composers,
    ILogger<MailSender> log
)
{
    private static readonly MailFault NotReached = new(
        MailFaultKind.Deferred,
        "The mail server is slow, so this mail waits for the next turn."
    );

    private static readonly MailFault NotWritten = new(
        MailFaultKind.Deferred,
        "The portal could not write this mail. The server's log has the cause."
    );

    // No mail is begun after a third of the lease and none goes on after two thirds, so no other instance has it
    // meanwhile.
    private static readonly TimeSpan LatestStart = Outbox.Lease / 3;
    private static readonly TimeSpan LatestEnd = Outbox.Lease * 2 / 3;

    private static readonly TimeSpan GraceAtShutdown = TimeSpan.FromSeconds(2);

    /// <summary>A connection is kept open through a wait of up to this long.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    /// <summary>Sends over one connection until nothing is due, or nothing may go for some time.</summary>
    public async Task SendDueAsync(IReadOnlyList<MailKind> kinds, Func<Task> beforeBatch, CancellationToken stopping)
    {
        if (!server.IsConfigured)
        {
            return;
        }

        await using var connection = await server.NewConnectionAsync();
        while (!stopping.IsCancellationRequested)
        {
            await beforeBatch();
            if (await SendBatchAsync(kinds, connection, stopping) is not { } wait || wait > LongestWait)
            {
                return;
            }

            await Task.Delay(wait, stopping);
        }
    }

    /// <summary>Sends one batch, if it may. Returns how long to wait for the next, or null to stop for now.</summary>
    public async Task<TimeSpan?> SendBatchAsync(
        IReadOnlyList<MailKind> kinds,
        MailConnection connection,
        CancellationToken stopping = default
    )
    {
        var due = await outbox.CountDueAsync(kinds);
        if (due == 0)
        {
            return null;
        }

        // Looking first spares the lock while nothing may go.
        var isUrgent = kinds.All(MailKinds.Urgent.Contains);
        var standing = await traffic.StandingAsync();
        if (standing.Allowed(isUrgent) == 0)
        {
            return standing.WaitForPace(isUrgent) + TimeSpan.FromMilliseconds(1);
        }

        // What a used-up quota gives back belongs first to those who are waiting to sign in.
        if (!isUrgent && standing.Account.Fault == MailFaultKind.Quota && await outbox.HasUrgentAsync())
        {
            return null;
        }

        if (await traffic.TakeTurnAsync(due, isUrgent) is not { } turn)
        {
            return TimeSpan.Zero;
        }

        List<SendResult> results = [];
        try
        {
            results = await SendAllAsync(await outbox.ClaimAsync(kinds, turn), turn, connection, stopping);
            await outbox.SettleAsync(results);
        }
        finally
        {
            var tried = results.FindAll(result => result.WasTried);
            await traffic.EndTurnAsync(turn, tried.Count, tried.Count(result => result.Fault is null), StopIn(results));
        }

        var unsent = results.Count(result => result.Fault is { StopsAllMail: false } && !result.IsHeld);
        if (unsent > 0)
        {
            LogUnsent(unsent);
        }

        return StopIn(results) is null ? TimeSpan.Zero : null;
    }

    /// <summary>Finds out whether a server that was down is back, also when no mail is waiting to show it.</summary>
    public async Task ProbeServerAsync(CancellationToken stopping)
    {
        var standing = await traffic.StandingAsync();
        if (standing.Account.Fault == MailFaultKind.Server && standing.IsProbeDue(isUrgent: false))
        {
            await using var connection = await server.NewConnectionAsync();
            await traffic.NoteTryAsync(await connection.OpenAsync(stopping), accepted: 0);
        }
    }

    private static MailFault? StopIn(List<SendResult> results) =>
        results.Find(result => result is { WasTried: true, Fault.StopsAllMail: true })?.Fault;

    private async Task<List<SendResult>> SendAllAsync(
        IReadOnlyList<OutboxMail> batch,
        MailTurn turn,
        MailConnection connection,
        CancellationToken stopping
    )
    {
        var started = Stopwatch.GetTimestamp();
        using var timeLimit = new CancellationTokenSource(LatestEnd);
        using var shutdown = stopping.Register(() => timeLimit.CancelAfter(GraceAtShutdown));
        var results = new List<SendResult>();
        var mergedFor = new HashSet<Guid?>();

        // Once there is one, the rest of the batch is held without being tried.
        MailFault? haltedBy = null;
        foreach (var mail in batch)
        {
            if (stopping.IsCancellationRequested || Stopwatch.GetElapsedTime(started) > LatestStart)
            {
                haltedBy ??= NotReached;
            }

            var isRepeat = MailKinds.MergesRepeats(mail.Kind) && !mergedFor.Add(mail.VoterId);
            if (isRepeat)
            {
                results.Add(new SendResult(mail, Fault: null));
                continue;
            }

            if (haltedBy is not null)
            {
                results.Add(new SendResult(mail, haltedBy) { IsHeld = true });
                continue;
            }

            var result = history.Judge(await SendAsync(connection, mail, timeLimit.Token), turn);
            if (result.Fault is { StopsAllMail: true })
            {
                haltedBy = result.Fault;
            }

            results.Add(result);
        }

        return results;
    }

    private async Task<SendResult> SendAsync(MailConnection connection, OutboxMail mail, CancellationToken cancel)
    {
        try
        {
            var composer = composers.First(candidate => candidate.Kinds.Contains(mail.Kind));
            return await composer.ComposeAsync(mail) is { } letter
                ? new SendResult(mail, await connection.SendAsync(letter, cancel)) { WasTried = true }
                : new SendResult(mail, Fault: null);
        }
        catch (Exception failure)
        {
            // One mail that cannot be written must not hold up the others, or have them sent twice.
            LogUnwritten(mail.Kind, failure);
            return new SendResult(mail, NotWritten);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Count} mails were not sent. An election's Mail tab shows the reasons.")]
    private partial void LogUnsent(int count);

    [LoggerMessage(LogLevel.Error, "A mail of the kind {Kind} could not be written.")]
    private partial void LogUnwritten(MailKind kind, Exception failure);
}
