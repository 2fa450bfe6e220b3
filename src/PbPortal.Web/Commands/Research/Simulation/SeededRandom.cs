namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>
/// SplitMix64. A seed gives the same numbers on every platform and .NET version, which <see cref="Random"/> does not
/// promise. For the same reason only operations that IEEE 754 rounds exactly are used: no library logarithm or sine.
/// </summary>
internal sealed class SeededRandom(ulong seed)
{
    private const double Ln2 = 0.6931471805599453;

    private ulong state = seed;

    public ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        var bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Uniform in [0, 1).</summary>
    public double NextFraction() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform in the disc of radius 1, but never its centre.</summary>
    public Place NextInDisc()
    {
        while (true)
        {
            var place = new Place((2 * NextFraction()) - 1, (2 * NextFraction()) - 1);
            if (place.SquaredDistanceTo(default) is > 0 and < 1)
            {
                return place;
            }
        }
    }

    /// <summary>Normal, by Marsaglia's polar method.</summary>
    public double NextNormal(double mean, double deviation)
    {
        var place = NextInDisc();
        var square = place.SquaredDistanceTo(default);
        return mean + (deviation * place.X * Math.Sqrt(-2 * Log(square) / square));
    }

    /// <summary>With x = m × 2^e and z = (m − 1) ÷ (m + 1), ln x = e ln 2 + 2 (z + z³/3 + z⁵/5 + …).</summary>
    private static double Log(double x)
    {
        var exponent = Math.ILogB(x) + 1;
        var mantissa = Math.ScaleB(x, -exponent);
        var z = (mantissa - 1) / (mantissa + 1);
        var series = 0.0;
        for (var power = 35; power >= 1; power -= 2)
        {
            series = (series * z * z) + (1.0 / power);
        }

        return (exponent * Ln2) + (2 * z * series);
    }
}
