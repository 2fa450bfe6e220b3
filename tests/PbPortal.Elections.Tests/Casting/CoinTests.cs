namespace PbPortal.Elections.Tests.Casting;

public sealed class CoinTests
{
    [Theory]
    [InlineData(new long[] { 1, 1, 1 }, new[] { 34, 33, 33 })]
    [InlineData(new long[] { 0, 0, 0 }, new[] { 34, 33, 33 })]
    [InlineData(new long[] { 30, 50 }, new[] { 38, 62 })]
    [InlineData(new long[] { 50, 30 }, new[] { 63, 37 })]
    [InlineData(new long[] { 1, 1000, 0 }, new[] { 1, 98, 1 })]
    [InlineData(new long[] { long.MaxValue, long.MaxValue }, new[] { 50, 50 })]
    public void Spare_cents_go_to_the_largest_remainders_and_ties_to_the_earlier_project(long[] weights, int[] cents) =>
        Assert.Equal(cents, Coin.Scale(weights));

    [Fact]
    public void Any_weights_make_one_coin_in_which_everyone_has_a_cent_and_nobody_passes_the_cap() =>
        ForAllWeights(
            (weights, random) =>
            {
                var cap = random.Next((100 + weights.Length - 1) / weights.Length, 101);
                var cents = Coin.Scale(weights, cap);

                Assert.Equal(100, cents.Sum());
                Assert.All(cents, share => Assert.InRange(share, 1, cap));
            }
        );

    [Fact]
    public void A_greater_weight_never_gets_fewer_cents() =>
        ForAllWeights(
            (weights, random) =>
            {
                var cents = Coin.Scale(weights, random.Next((100 + weights.Length - 1) / weights.Length, 101));
                var byWeight = weights
                    .Zip(cents)
                    .OrderByDescending(pair => pair.First)
                    .Select(pair => pair.Second)
                    .ToList();

                Assert.Equal(byWeight.OrderDescending(), byWeight);
            }
        );

    [Fact]
    public void A_whole_coin_and_its_multiples_are_left_as_they_are() =>
        ForAllWeights(
            (weights, random) =>
            {
                var cents = Coin.Scale(weights);
                var times = random.Next(1, 1000);

                Assert.Equal(cents, Coin.Scale([.. cents.Select(share => (long)share * times)]));
            }
        );

    [Fact]
    public void No_cent_could_be_moved_to_come_closer_to_the_exact_proportions() =>
        ForAllWeights(
            (drawn, _) =>
            {
                // Raised so that each is due a whole cent, which leaves plain largest remainder.
                var weights = drawn.Take(40).Select(weight => weight + drawn.Max() + 1).ToArray();
                var errors = Coin.Scale(weights)
                    .Zip(weights, (cents, weight) => (cents * weights.Sum()) - (100 * weight))
                    .ToList();

                Assert.InRange(errors.Max() - errors.Min(), 0, weights.Sum());
            }
        );

    [Theory]
    [InlineData(1, 100, new[] { 100 })]
    [InlineData(3, 100, new[] { 50, 33, 17 })]
    [InlineData(4, 100, new[] { 40, 30, 20, 10 })]
    [InlineData(3, 40, new[] { 40, 40, 20 })]
    public void A_ranking_gives_falling_shares_within_the_cap(int count, int cap, int[] cents) =>
        Assert.Equal(cents, Coin.FromRanking(count, cap));

    [Theory]
    [InlineData(0, 100)]
    [InlineData(101, 100)]
    [InlineData(3, 33)]
    public void Shares_that_cannot_make_a_coin_are_refused(int count, int cap) =>
        Assert.Throws<ArgumentException>(() => Coin.FromRanking(count, cap));

    private static void ForAllWeights(Action<long[], Random> check)
    {
        for (var seed = 1; seed <= 3000; seed++)
        {
            var random = new Random(seed);
            var weights = new long[random.Next(1, seed % 4 == 0 ? 101 : 9)];
            for (var i = 0; i < weights.Length; i++)
            {
                weights[i] = random.Next(1 << random.Next(1, 12));
            }

            var failure = Record.Exception(() => check(weights, random));
            Assert.True(failure is null, $"Seed {seed}, weights {string.Join(' ', weights)}: {failure?.Message}");
        }
    }
}
