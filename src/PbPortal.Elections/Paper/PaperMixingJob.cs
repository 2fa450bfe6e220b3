using Microsoft.Extensions.Logging;

namespace PbPortal.Elections.Paper;

internal sealed class PaperMixingJob(PaperMixer mixer, ILogger<PaperMixingJob> log)
    : RepeatingJob(TimeSpan.FromSeconds(2), log)
{
    protected override Task RunOnceAsync(CancellationToken stopping) => mixer.RunDueAsync();
}
