namespace PbPortal.Counting.Rules;

/// <summary>
/// Chooses among projects by the priority of an amount: the amount itself (GS), less the cost (GE) or over the cost
/// (GSC). Amounts come in the order of their projects. No project here is free.
/// </summary>
internal sealed class Priority(PreparedContest contest)
{
    private readonly Rule rule = contest.Options.Rule;
    private readonly long[] costs = contest.Costs;
    private readonly double epsilon = contest.Epsilon;
    private readonly TieOrder ties = new(contest);
    private readonly int[] places = new int[contest.Costs.Length];

    /// <summary>
    /// The best of the projects that fit what is left and, if <paramref name="cover"/> is given, are covered by it.
    /// </summary>
    public Pick? Best(
        ReadOnlySpan<int> projects,
        ReadOnlySpan<double> amounts,
        long left,
        ReadOnlySpan<double> cover = default
    )
    {
        var eligible = 0;
        var best = double.NegativeInfinity;
        for (var i = 0; i < projects.Length; i++)
        {
            var cost = costs[projects[i]];
            if (cost <= left && (cover.IsEmpty || cover[i] >= cost - epsilon))
            {
                places[eligible++] = i;
                best = double.MaxNative(best, Of(amounts[i], cost));
            }
        }

        // The buffer holds indexes into projects so far. Each is read before a tied project overwrites it.
        var tied = 0;
        foreach (var i in places.AsSpan(0, eligible))
        {
            if (Of(amounts[i] + epsilon, costs[projects[i]]) >= best)
            {
                places[tied++] = projects[i];
            }
        }

        return tied == 0 ? null : ties.First(places.AsSpan(0, tied));
    }

    public Pick Worst(ReadOnlySpan<int> projects, ReadOnlySpan<double> amounts)
    {
        var worst = double.PositiveInfinity;
        for (var i = 0; i < projects.Length; i++)
        {
            worst = double.MinNative(worst, Of(amounts[i], costs[projects[i]]));
        }

        var tied = 0;
        for (var i = 0; i < projects.Length; i++)
        {
            if (Of(amounts[i] - epsilon, costs[projects[i]]) <= worst)
            {
                places[tied++] = projects[i];
            }
        }

        return ties.Last(places.AsSpan(0, tied));
    }

    private double Of(double amount, long cost) =>
        rule switch
        {
            Rule.Mtc or Rule.Ewtc or Rule.Gsc => amount / cost,
            Rule.Mt or Rule.Ewt or Rule.Ge => amount - cost,
            _ => amount,
        };
}
