namespace PbPortal.Counting.Rules;

/// <summary>More supporters, then the lower cost, then the earlier place in the list.</summary>
internal sealed class TieOrder(PreparedContest contest)
{
    private readonly int[] supporters = contest.Supporters;
    private readonly long[] costs = contest.Costs;

    public int Compare(int first, int second) =>
        Separates(first, second) switch
        {
            TieBreak.Supporters => supporters[second].CompareTo(supporters[first]),
            TieBreak.Cost => costs[first].CompareTo(costs[second]),
            _ => first.CompareTo(second),
        };

    /// <summary>The first of some tied projects, which come in list order.</summary>
    public Pick First(ReadOnlySpan<int> tied) => Choose(tied, direction: 1);

    public Pick Last(ReadOnlySpan<int> tied) => Choose(tied, direction: -1);

    private TieBreak Separates(int first, int second)
    {
        if (supporters[first] != supporters[second])
        {
            return TieBreak.Supporters;
        }

        return costs[first] != costs[second] ? TieBreak.Cost : TieBreak.Place;
    }

    private Pick Choose(ReadOnlySpan<int> tied, int direction)
    {
        if (tied.Length == 1)
        {
            return new Pick(tied[0]);
        }

        var place = PlaceOfFirst(tied, direction);
        int[] others = [.. tied[..place], .. tied[(place + 1)..]];
        var runnerUp = others[PlaceOfFirst(others, direction)];
        return new Pick(tied[place], new Tie(others, Separates(tied[place], runnerUp)));
    }

    private int PlaceOfFirst(ReadOnlySpan<int> projects, int direction)
    {
        var first = 0;
        for (var place = 1; place < projects.Length; place++)
        {
            if (direction * Compare(projects[place], projects[first]) < 0)
            {
                first = place;
            }
        }

        return first;
    }
}
