using Microsoft.Extensions.Logging;
using PbPortal.Elections.Electorate;

namespace PbPortal.Elections.Messages;

internal sealed class BulkMailJob(MailSender sender, MailingFeed feed, ILogger<BulkMailJob> log)
    : RepeatingJob(TimeSpan.FromSeconds(2), log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        var more = true;
        while (more && !stopping.IsCancellationRequested)
        {
            await feed.FeedAsync();
            more = await sender.SendBatchAsync(Outbox.Bulk, stopping);
        }
    }
}
