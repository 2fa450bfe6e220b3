using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>Sends the mail that somebody is waiting for.</summary>
internal sealed class UrgentMailJob(MailSender sender, ILogger<UrgentMailJob> log)
    : RepeatingJob(TimeSpan.FromMilliseconds(500), log)
{
    protected override Task RunOnceAsync(CancellationToken stopping) =>
        sender.SendDueAsync(MailKinds.Urgent, beforeBatch: () => Task.CompletedTask, stopping);
}
