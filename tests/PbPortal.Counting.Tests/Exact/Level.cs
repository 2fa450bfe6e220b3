namespace PbPortal.Counting.Tests.Exact;

internal static class Level
{
    /// <summary>
    /// Shares a total in proportion to weights, with nobody above her cap: each gets min(cap, level × weight).
    /// If the caps add up to less than the total, each gets her cap. Returns the lowest level that does it.
    /// </summary>
    public static (Fraction Level, Fraction[] Shares) Share(Fraction total, Fraction[] weights, Fraction[] caps)
    {
        var open = Enumerable.Range(0, weights.Length).Where(v => !weights[v].IsZero).ToList();
        var shares = new Fraction[weights.Length];
        Fraction highestCapped = 0;
        while (open.Count > 0)
        {
            var level = (total - Fraction.Sum(shares)) / Fraction.Sum(open.Select(v => weights[v]));
            var over = open.FindAll(v => level * weights[v] > caps[v]);
            if (over.Count == 0)
            {
                open.ForEach(v => shares[v] = level * weights[v]);
                return (level, shares);
            }

            over.ForEach(v => shares[v] = caps[v]);
            open.RemoveAll(over.Contains);
            highestCapped = over.Max(v => caps[v] / weights[v]);
        }

        return (highestCapped, shares);
    }
}
