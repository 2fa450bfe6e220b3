using Microsoft.Extensions.Logging;

namespace PbPortal.Elections.Results;

internal sealed class ComparingJob(RuleComparer comparer, ILogger<ComparingJob> log)
    : RepeatingJob(TimeSpan.FromSeconds(1), log)
{
    protected override Task RunOnceAsync(CancellationToken stopping) => comparer.RunDueAsync(stopping);
}
