using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Counting;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

internal sealed class ComparingJob(RuleComparer comparer, ILogger<ComparingJob> log)
    : RepeatingJob(TimeSpan.FromSeconds(1), log)
{
    protected override Task RunOnceAsync(CancellationToken stopping) => comparer.RunDueAsync(stopping);
}
