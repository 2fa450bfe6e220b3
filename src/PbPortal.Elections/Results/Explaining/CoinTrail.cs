using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>
/// Where one ballot's share went, in whole hundredths. What it paid and what it left add up to the share exactly.
/// </summary>
/// <param name="Share">What a coin was worth, or 0 if none of the ballot's projects took part.</param>
/// <param name="Steps">One for each project on the ballot: first the funded, in order, then the others.</param>
/// <param name="Left">What went to the common remainder.</param>
public sealed record CoinTrail(long Share, IReadOnlyList<CoinStep> Steps, long Left)
{
    internal static long ShareIn(Transcript count) => Rounding.To(count.Purse, 1);

    /// <summary>Follows a ballot that marks each project at most once, with positive points.</summary>
    internal static CoinTrail Of(Transcript count, IReadOnlyList<Mark> ballot)
    {
        var trace = Counter.Replay(count, [.. ballot]);
        var marks = ballot
            .OrderBy(mark =>
                count.Projects[mark.Project] is { Fate: Fate.Funded, Round: { } round } ? round : int.MaxValue
            )
            .ToList();
        var paid = marks.ConvertAll(mark =>
            trace.Payments.Where(payment => payment.Project == mark.Project).Sum(payment => payment.Paid)
        );
        var share = Rounding.To(trace.Purse, 1);
        var parts = Rounding.Split(share, [.. paid, Math.Max(0, trace.Unspent)], 1);
        var percents = Rounding.Split(100, marks.ConvertAll(mark => (double)mark.Points), 1);
        return new CoinTrail(
            share,
            [.. marks.Select((mark, at) => new CoinStep(mark.Project, percents[at] / 100.0, parts[at]))],
            parts[^1]
        );
    }
}
