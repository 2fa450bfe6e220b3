using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>A set of winners, measured against a budget's ballots.</summary>
public sealed record Alternative(
    IReadOnlyList<int> Funded,
    long Spent,
    Metrics Metrics,
    ProportionalityVerdict Proportionality
)
{
    internal static Alternative Of(Contest contest, Transcript count)
    {
        var metrics = Counter.Measure(contest, count);
        var verdict = ProportionalityVerdict.Of(contest, count.Funded, count.Options);
        return new Alternative(count.Funded, count.Spent, metrics, verdict);
    }
}
