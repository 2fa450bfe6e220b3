namespace PbPortal.Counting.Rules;

/// <summary>More supporters, then the lower cost, then the earlier place in the list.</summary>
internal sealed class TieOrder(Field field)
{
    private readonly int[] supporters = field.Supporters;
    private readonly long[] costs = field.Costs;

    public int Compare(int first, int second) =>
        Separates(first, second) switch
        {
            TieBreak.Supporters => supporters[second].CompareTo(supporters[first]),
            TieBreak.Cost => costs[first].CompareTo(costs[second]),
            _ => first.CompareTo(second),
        };

    /// <summary>The first of some tied projects, which come in list order.</summary>
    public Pick First(ReadOnlySpan<int> tied) => Choose(tied, 1);

    public Pick Last(ReadOnlySpan<int> tied) => Choose(tied, -1);

    private TieBreak Separates(int first, int second) =>
        supporters[first] != supporters[second] ? TieBreak.Supporters
        : costs[first] != costs[second] ? TieBreak.Cost
        : TieBreak.Place;

    private Pick Choose(ReadOnlySpan<int> tied, int direction)
    {
        if (tied.Length == 1)
        {
            return new Pick(tied[0]);
        }

        var place = PlaceOfFirst(tied, direction);
        int[] others = [.. tied[..place], .. tied[(place + 1)..]];
        return new Pick(tied[place], new Tie(others, Separates(tied[place], others[PlaceOfFirst(others, direction)])));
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
