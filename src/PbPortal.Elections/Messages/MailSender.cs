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

    /// <summary>Sends one batch. True if it went well enough to go straight on to the next.</summary>
    public async Task<bool> SendBatchAsync(IReadOnlyList<MailKind> kinds, CancellationToken stopping = default)
    {
        if (!server.IsConfigured || await outbox.ClaimAsync(kinds) is not [_, ..] batch)
        {
            return false;
        }

        // No mail is begun after a third of the lease and none goes on after two thirds, so no other instance has it
        // meanwhile.
        var started = Stopwatch.GetTimestamp();
        using var limit = new CancellationTokenSource(Outbox.Lease * 2 / 3);
        using var shutdown = stopping.Register(() => limit.CancelAfter(TimeSpan.FromSeconds(2)));
        await using var connection = await server.NewConnectionAsync();
        var results = new List<(OutboxMail Mail, MailFault? Fault)>();
        var confirmed = new HashSet<Guid?>();
        MailFault? halt = null;
        foreach (var mail in batch)
        {
            halt ??=
                stopping.IsCancellationRequested || Stopwatch.GetElapsedTime(started) > Outbox.Lease / 3
                    ? NotReached
                    : null;

            var isRepeat = MailKinds.MergesRepeats(mail.Kind) && !confirmed.Add(mail.VoterId);
            var fault = isRepeat ? null : halt ?? await SendAsync(connection, mail, limit.Token);
            halt ??= fault?.Kind == MailFaultKind.Server ? fault : null;
            results.Add((mail, fault));
        }

        await outbox.SettleAsync(results);
        if (results.Count(result => result.Fault is not null) is > 0 and var unsent)
        {
            LogUnsent(unsent);
        }

        return halt is null;
    }

    private async Task<MailFault?> SendAsync(MailConnection connection, OutboxMail mail, CancellationToken cancel)
    {
        try
        {
            var letter = await composers.First(composer => composer.Kinds.Contains(mail.Kind)).ComposeAsync(mail);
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
