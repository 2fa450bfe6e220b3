using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>A set of winners, measured against a budget's ballots.</summary>
public sealed record MeasuredWinners(
    IReadOnlyList<int> Funded,
    long Spent,
    Metrics Metrics,
    ProportionalityVerdict Proportionality
)
{
    internal static MeasuredWinners Of(Contest contest, Transcript count)
    {
        var metrics = Counter.Measure(contest, count);
        var verdict = ProportionalityVerdict.Of(contest, count.Funded, count.Options);
        return new MeasuredWinners(count.Funded, count.Spent, metrics, verdict);
    }
}
