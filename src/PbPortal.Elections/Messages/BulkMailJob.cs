using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>Sends the mail that nobody is waiting for, and tops the outbox up from the feeds.</summary>
internal sealed class BulkMailJob(MailSender sender, IEnumerable<IMailFeed> feeds, ILogger<BulkMailJob> log)
    : RepeatingJob(TimeSpan.FromSeconds(2), log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        await sender.SendDueAsync(MailKinds.Bulk, FeedAsync, stopping);
        await sender.ProbeServerAsync(stopping);
    }

    private async Task FeedAsync()
    {
        foreach (var feed in feeds)
        {
            await feed.FeedAsync();
        }
    }
}
