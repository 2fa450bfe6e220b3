using Microsoft.Extensions.Logging;

namespace PbPortal.Elections.Mail;

internal sealed class UrgentMailJob(Postman postman, ILogger<UrgentMailJob> log)
    : RepeatingJob(TimeSpan.FromMilliseconds(500), log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        var more = true;
        while (more && !stopping.IsCancellationRequested)
        {
            more = await postman.SendBatchAsync(Outbox.Urgent, stopping);
        }
    }
}

internal sealed class BulkMailJob(Postman postman, MailingFeed feed, ILogger<BulkMailJob> log)
    : RepeatingJob(TimeSpan.FromSeconds(2), log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        var more = true;
        while (more && !stopping.IsCancellationRequested)
        {
            await feed.FeedAsync();
            more = await postman.SendBatchAsync(Outbox.Bulk, stopping);
        }
    }
}
