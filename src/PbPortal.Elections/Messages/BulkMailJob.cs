using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>Sends the mail that nobody is waiting for, and tops the outbox up from the feeds.</summary>
internal sealed class BulkMailJob(MailSender sender, IEnumerable<IMailFeed> feeds, ILogger<BulkMailJob> log)
    : RepeatingJob(TimeSpan.FromSeconds(2), log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        var more = true;
        while (more && !stopping.IsCancellationRequested)
        {
            foreach (var feed in feeds)
            {
                await feed.FeedAsync();
            }

            more = await sender.SendBatchAsync(MailKinds.Bulk, stopping);
        }
    }
}
