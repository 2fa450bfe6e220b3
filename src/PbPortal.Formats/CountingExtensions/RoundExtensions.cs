// In the namespace of the type that it extends, so that whoever has a round finds these.
namespace PbPortal.Counting;

/// <summary>What reports and pages ask of a round. It is kept out of the library, whose members are for ever.</summary>
internal static class RoundExtensions
{
    /// <summary>Whether the round funded its project.</summary>
    public static bool Funds(this Round round) => round.Kind is not (StepKind.Eliminated or StepKind.Skipped);

    /// <summary>A project's support when the round began, or null if it was not running.</summary>
    public static double? SupportOf(this Round round, int project) =>
        PlaceAmongRunning(round, project) is { } place ? round.Support[place] : null;

    /// <summary>A project's reach when the round began, or null if it was not running.</summary>
    public static double? ReachOf(this Round round, int project) =>
        PlaceAmongRunning(round, project) is { } place ? round.Reach[place] : null;

    /// <summary>A binary search, since the running projects are in list order.</summary>
    private static int? PlaceAmongRunning(Round round, int project)
    {
        var running = round.Running;
        var low = 0;
        var high = running.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (running[middle] < project)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < running.Count && running[low] == project ? low : null;
    }
}
