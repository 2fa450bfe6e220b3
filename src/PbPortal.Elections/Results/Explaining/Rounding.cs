namespace PbPortal.Elections.Results;

/// <summary>Rounds the count's fractions of a hundredth for display.</summary>
internal static class Rounding
{
    /// <summary>The finest grain. A grain is the step that an amount is rounded to.</summary>
    public const long Hundredth = 1;

    private const long WholeUnit = 100;

    /// <summary>
    /// The step that amounts about a cost are shown in: whole units, unless the cost is so small that hundredths
    /// matter.
    /// </summary>
    public static long GrainFor(long cost) => cost >= 100 * WholeUnit ? WholeUnit : Hundredth;

    public static long To(double amount, long grain) =>
        (long)Math.Round(Math.Max(0, amount) / grain, MidpointRounding.AwayFromZero) * grain;

    /// <summary>For an average cost, where a half goes to the even unit.</summary>
    public static long ToWholeUnits(double average) => (long)Math.Round(average / WholeUnit) * WholeUnit;

    /// <summary>Rounds an amount that fell short of a cost, so that it still falls short.</summary>
    public static long Below(double amount, long cost, long grain)
    {
        var rounded = To(amount, grain);
        if (rounded < cost)
        {
            return rounded;
        }

        var justBelow = Math.Min(To(amount, Hundredth), cost - 1);
        return Math.Max(0, justBelow);
    }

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
        var stepsLeft = (int)(steps - parts.Sum());
        var byRemainder = Enumerable.Range(0, parts.Length).OrderByDescending(place => exact[place] - parts[place]);
        foreach (var place in byRemainder.Take(stepsLeft))
        {
            parts[place]++;
        }

        parts = Array.ConvertAll(parts, part => part * grain);

        // What is less than one step goes to the largest part.
        var largest = Array.IndexOf(exact, exact.Max());
        parts[largest] += total % grain;
        return parts;
    }
}
