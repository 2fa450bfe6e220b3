namespace PbPortal.Elections.Model;

/// <summary>Turns sliders, ticks, points and rankings into exactly 100 cents.</summary>
internal static class Coin
{
    /// <summary>The cents in a coin, which is also the most projects that a ballot can name.</summary>
    public const int Cents = 100;

    /// <summary>
    /// Cents in proportion to the weights, by largest remainder, with ties to the earlier weight. Each gets at least
    /// one cent, and weights that are all zero count as equal. What would pass <paramref name="cap"/> goes to the
    /// others.
    /// </summary>
    /// <exception cref="ArgumentException">A weight is negative, or that many shares cannot make up a coin.</exception>
    public static int[] Scale(IReadOnlyList<long> weights, int cap = Cents)
    {
        var canFillACoin = weights.Count <= Cents && (long)weights.Count * cap >= Cents;
        if (!canFillACoin || weights.Any(weight => weight < 0))
        {
            throw new ArgumentException("These weights cannot make up a coin.", nameof(weights));
        }

        var cents = new int[weights.Count];
        var unfixed = Enumerable.Range(0, weights.Count).ToList();
        var left = Cents;
        do
        {
            ApportionKeepingACent(weights, unfixed, left, cents);
        } while (FixAtBound(unfixed, cents, share => share > cap, cap, ref left));

        return cents;
    }

    public static int[] Equal(int count) => Scale(new long[count]);

    /// <summary>
    /// Cents for places one to <paramref name="count"/>, in the proportions count : count − 1 : … : 1.
    /// </summary>
    public static int[] FromRanking(int count, int cap = Cents) =>
        Scale([.. Enumerable.Range(0, count).Select(place => (long)(count - place))], cap);

    private static void ApportionKeepingACent(IReadOnlyList<long> weights, List<int> among, int amount, int[] cents)
    {
        var unfixed = among.ToList();
        do
        {
            Apportion(weights, unfixed, amount, cents);
        } while (FixAtBound(unfixed, cents, share => share == 0, bound: 1, ref amount));
    }

    private static void Apportion(IReadOnlyList<long> weights, List<int> among, int amount, int[] cents)
    {
        var allZero = among.TrueForAll(index => weights[index] == 0);
        Int128 WeightOf(int index) => allZero ? 1 : weights[index];

        var total = among.Aggregate(Int128.Zero, (sum, index) => sum + WeightOf(index));
        foreach (var index in among)
        {
            cents[index] = (int)(WeightOf(index) * amount / total);
        }

        var spare = amount - among.Sum(index => cents[index]);
        foreach (var index in among.OrderByDescending(index => WeightOf(index) * amount % total).Take(spare))
        {
            cents[index]++;
        }
    }

    /// <summary>Fixes the shares that are out of bounds at the bound, and says whether there were any.</summary>
    private static bool FixAtBound(
        List<int> unfixed,
        int[] cents,
        Predicate<int> isOutOfBounds,
        int bound,
        ref int left
    )
    {
        var outOfBounds = unfixed.FindAll(index => isOutOfBounds(cents[index]));
        foreach (var index in outOfBounds)
        {
            cents[index] = bound;
        }

        unfixed.RemoveAll(outOfBounds.Contains);
        left -= outOfBounds.Count * bound;
        return outOfBounds.Count > 0;
    }
}
