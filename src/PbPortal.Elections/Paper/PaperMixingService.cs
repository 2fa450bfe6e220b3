using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace PbPortal.Elections.Paper;

internal sealed class PaperMixingService(PaperMixer mixer, ILogger<PaperMixingService> log)
    : RepeatingJob(TimeSpan.FromSeconds(2), log)
{
    protected override Task RunOnceAsync(CancellationToken stopping) => mixer.RunDueAsync();
}
