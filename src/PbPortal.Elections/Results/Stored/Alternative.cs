using PbPortal.Counting;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>A set of winners, measured against a budget's ballots.</summary>
public sealed record Alternative(IReadOnlyList<int> Funded, long Spent, Metrics Metrics, Verdict Proportionality)
{
    internal static Alternative Of(Contest contest, Transcript count) =>
        new(
            count.Funded,
            count.Spent,
            Counter.Measure(contest, count),
            Verdict.Of(contest, count.Funded, count.Options)
        );
}
