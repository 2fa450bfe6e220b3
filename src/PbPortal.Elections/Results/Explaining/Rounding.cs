namespace PbPortal.Elections.Results;

/// <summary>Rounds the count's fractions of a hundredth for display.</summary>
internal static class Rounding
{
    /// <summary>
    /// The step that amounts about a cost are shown in: whole units, unless the cost is so small that hundredths
    /// matter.
    /// </summary>
    public static long GrainFor(long cost) => cost >= 100_00 ? 100 : 1;

    public static long To(double amount, long grain) =>
        (long)Math.Round(Math.Max(0, amount) / grain, MidpointRounding.AwayFromZero) * grain;

    /// <summary>Rounds an amount that fell short of a cost, so that it still falls short.</summary>
    public static long Below(double amount, long cost, long grain) =>
        To(amount, grain) is var rounded && rounded < cost ? rounded : Math.Max(0, Math.Min(To(amount, 1), cost - 1));

    /// <summary>
    /// Splits a total in proportion to some weights, by largest remainder, into parts that add up to it exactly.
    /// </summary>
    public static long[] Split(long total, IReadOnlyList<double> weights, long grain)
    {
        var sum = weights.Sum(weight => (decimal)weight);
        if (sum <= 0)
        {
            return [.. weights.Select((_, place) => place == 0 ? total : 0)];
        }

        var steps = total / grain;
        decimal[] exact = [.. weights.Select(weight => (decimal)weight / sum * steps)];
        var parts = Array.ConvertAll(exact, part => (long)part);
        foreach (
            var place in Enumerable
                .Range(0, parts.Length)
                .OrderByDescending(place => exact[place] - parts[place])
                .Take((int)(steps - parts.Sum()))
        )
        {
            parts[place]++;
        }

        parts = Array.ConvertAll(parts, part => part * grain);
        parts[Array.IndexOf(exact, exact.Max())] += total % grain;
        return parts;
    }
}
