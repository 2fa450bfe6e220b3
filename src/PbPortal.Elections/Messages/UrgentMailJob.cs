using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>Sends the mail that somebody is waiting for.</summary>
internal sealed class UrgentMailJob(MailSender sender, ILogger<UrgentMailJob> log)
    : RepeatingJob(TimeSpan.FromMilliseconds(500), log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        var more = true;
        while (more && !stopping.IsCancellationRequested)
        {
            more = await sender.SendBatchAsync(MailKinds.Urgent, stopping);
        }
    }
}
