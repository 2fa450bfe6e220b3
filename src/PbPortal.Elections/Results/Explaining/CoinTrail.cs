using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>
/// Where one ballot's share went, in whole hundredths. What it paid and what it left add up to the share exactly.
/// </summary>
/// <param name="Share">What a coin was worth, or 0 if none of the ballot's projects took part.</param>
/// <param name="Steps">One for each project on the ballot: first the funded, in order, then the others.</param>
/// <param name="Left">What went to the common remainder.</param>
public sealed record CoinTrail(long Share, IReadOnlyList<CoinStep> Steps, long Left)
{
    internal static long ShareIn(Transcript count) => Rounding.To(count.Purse, Rounding.Hundredth);

    /// <summary>Follows a ballot that marks each project at most once, with positive points.</summary>
    internal static CoinTrail Of(Transcript count, IReadOnlyList<Mark> ballot)
    {
        var trace = Counter.Replay(count, [.. ballot]);
        var marks = ballot.OrderBy(mark => FundingOrderOf(count.Projects[mark.Project])).ToList();
        var paid = marks.ConvertAll(PaidFor);
        var unspent = Math.Max(0, trace.Unspent);

        // One part for each mark, and a last one for what was left.
        var share = Rounding.To(trace.Purse, Rounding.Hundredth);
        var parts = Rounding.Split(share, [.. paid, unspent], Rounding.Hundredth);
        var cents = Rounding.Split(total: 100, marks.ConvertAll(mark => (double)mark.Points), grain: 1);
        var steps = marks.Select((mark, index) => new CoinStep(mark.Project, cents[index] / 100.0, parts[index]));
        return new CoinTrail(share, [.. steps], Left: parts[^1]);

        double PaidFor(Mark mark) =>
            trace.Payments.Where(payment => payment.Project == mark.Project).Sum(payment => payment.Paid);
    }

    /// <summary>Winners sort by their round, and the others after them.</summary>
    private static int FundingOrderOf(ProjectResult project)
    {
        var fundedIn = project.Fate == Fate.Funded ? project.Round : null;
        return fundedIn ?? int.MaxValue;
    }
}
