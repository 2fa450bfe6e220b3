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
    IEnumerable<IMailComposer> composers,
    ILogger<MailSender> log
)
{
    private static readonly MailFault NotReached = new(
        MailFaultKind.Deferred,
        "The mail server is slow, so this mail waits for the next turn."
    );

    // No mail is begun after a third of the lease and none goes on after two thirds, so no other instance has it
    // meanwhile.
    private static readonly TimeSpan LatestStart = Outbox.Lease / 3;
    private static readonly TimeSpan LatestEnd = Outbox.Lease * 2 / 3;

    private static readonly TimeSpan GraceAtShutdown = TimeSpan.FromSeconds(2);

    /// <summary>Sends one batch. True if it went well enough to go straight on to the next.</summary>
    public async Task<bool> SendBatchAsync(IReadOnlyList<MailKind> kinds, CancellationToken stopping = default)
    {
        if (!server.IsConfigured)
        {
            return false;
        }

        var batch = await outbox.ClaimAsync(kinds);
        if (batch.Count == 0)
        {
            return false;
        }

        var started = Stopwatch.GetTimestamp();
        using var timeLimit = new CancellationTokenSource(LatestEnd);
        using var shutdown = stopping.Register(() => timeLimit.CancelAfter(GraceAtShutdown));
        await using var connection = await server.NewConnectionAsync();
        var results = new List<SendResult>();
        var mergedFor = new HashSet<Guid?>();

        // Once there is one, the rest of the batch gets this fault without being tried.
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

            var fault = haltedBy ?? await SendAsync(connection, mail, timeLimit.Token);
            results.Add(new SendResult(mail, fault));
            if (fault?.Kind == MailFaultKind.Server)
            {
                haltedBy = fault;
            }
        }

        await outbox.SettleAsync(results);
        var unsent = results.Count(result => result.Fault is not null);
        if (unsent > 0)
        {
            LogUnsent(unsent);
        }

        return haltedBy is null;
    }

    private async Task<MailFault?> SendAsync(MailConnection connection, OutboxMail mail, CancellationToken cancel)
    {
        try
        {
            var composer = composers.First(candidate => candidate.Kinds.Contains(mail.Kind));
            var letter = await composer.ComposeAsync(mail);
            return letter is null ? null : await connection.SendAsync(letter, cancel);
        }
        catch (Exception failure)
        {
            // One mail that cannot be written must not hold up the others, or have them sent twice.
            LogUnwritten(mail.Kind, failure);
            return new MailFault(
                MailFaultKind.Deferred,
                "The portal could not write this mail. The server's log has the cause."
            );
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Count} mails were not sent. An election's Mail tab shows the reasons.")]
    private partial void LogUnsent(int count);

    [LoggerMessage(LogLevel.Error, "A mail of the kind {Kind} could not be written.")]
    private partial void LogUnwritten(MailKind kind, Exception failure);
}
