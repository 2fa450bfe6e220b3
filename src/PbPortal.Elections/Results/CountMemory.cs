namespace PbPortal.Elections.Results;

internal static class CountMemory
{
    private const int ManyBallots = 200_000;

    /// <summary>
    /// Call it between the steps of a count. Each leaves large arrays behind, which on a roomy machine the collector
    /// lets pile up to twice what any step needs.
    /// </summary>
    public static void ReleaseAfterStep(long ballots)
    {
        if (ballots >= ManyBallots)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
