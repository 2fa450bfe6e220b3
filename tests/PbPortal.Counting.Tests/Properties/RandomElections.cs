using PbPortal.Counting.Tests.Exact;

namespace PbPortal.Counting.Tests.Properties;

/// <summary>
/// Small elections drawn from few different costs and points, so that ties and exact fits are common.
/// </summary>
internal static class RandomElections
{
    /// <summary>
    /// Amounts are whole currency units, and every project has a cost, stands and has no rival: the paper's model.
    /// </summary>
    public static PlainElection Simple(Random random)
    {
        var projects = random.Next(2, 8);
        var dearest = random.GetItems<int>([2, 4, 6, 12], 1)[0];
        long[] costs = [.. Enumerable.Range(0, projects).Select(_ => 100L * random.Next(1, dearest + 1))];
        var voters = random.Next(1, 9);
        var budget = 100L * random.Next(1, (int)(costs.Sum() / 100) + 2);
        var mostPoints = random.GetItems<int>([1, 2, 3, 9], 1)[0];
        var density = random.GetItems<double>([0.2, 0.4, 0.7], 1)[0];
        var ballots = new List<int[]>();
        while (ballots.Count < voters)
        {
            int[] ballot =
                ballots.Count > 0 && random.Next(5) == 0
                    ? ballots[random.Next(ballots.Count)]
                    : [.. costs.Select(_ => random.NextDouble() < density ? random.Next(1, mostPoints + 1) : 0)];
            if (ballot.Sum() > 0)
            {
                ballots.Add(ballot);
            }
        }

        if (random.Next(3) == 0)
        {
            // A mirror image makes two projects level by different sums, which floating point may round apart.
            costs[1] = costs[0];
            ballots =
            [
                .. ballots.Take(4).SelectMany(ballot => (int[][])[ballot, [ballot[1], ballot[0], .. ballot[2..]]]),
            ];
        }

        return new PlainElection(budget, costs, [.. ballots]);
    }

    /// <summary>
    /// Adds free, withdrawn and rival projects, blank ballots, a minimum of supporters, and odd amounts.
    /// </summary>
    public static PlainElection WithOptions(Random random)
    {
        var simple = Simple(random);
        int[] shuffled = [.. simple.Projects];
        random.Shuffle(shuffled);
        var someFree = random.Next(5) == 0;
        var odd = random.Next(6) == 0;
        return simple with
        {
            Budget = random.Next(100) == 0 ? 0 : simple.Budget + (odd ? 50 * random.Next(2) : 0),
            Costs =
            [
                .. simple.Costs.Select(cost =>
                    someFree && random.Next(3) == 0 ? 0 : cost - (odd ? 25 * random.Next(4) : 0)
                ),
            ],
            Points = random.Next(10) == 0 ? [.. simple.Points, new int[simple.Costs.Length]] : simple.Points,
            Withdrawn = random.Next(5) == 0 ? [random.Next(simple.Costs.Length)] : [],
            Rivals = random.Next(3) == 0 ? [.. shuffled.Chunk(random.Next(2, 4)).Take(random.Next(1, 3))] : [],
            MinimumSupporters = random.Next(4) == 0 ? random.Next(1, 4) : 0,
        };
    }

    /// <summary>The same, and half of them with a minimum of points.</summary>
    public static PlainElection WithMinimumPoints(Random random) =>
        WithOptions(random) with
        {
            MinimumPoints = random.Next(2) * random.Next(1, 7),
        };

    /// <summary>Enough different ballots that the order of adding them up would show in the last bits.</summary>
    public static PlainElection Crowded(Random random)
    {
        long[] costs = [.. Enumerable.Range(0, 10).Select(_ => random.NextInt64(1_000, 100_000))];
        int[][] ballots =
        [
            .. Enumerable
                .Range(0, 120)
                .Select(_ => costs.Select((_, p) => random.Next(p + 2) == 0 ? random.Next(1, 30) : 0).ToArray()),
        ];
        return new PlainElection(costs.Sum() / random.Next(2, 5), costs, ballots)
        {
            Rivals =
            [
                [1, random.Next(2, 10)],
            ],
        };
    }

    /// <summary>
    /// Purses of thousands of units, and costs only a few raises beyond them, so that exact recounts are few.
    /// </summary>
    public static PlainElection LargePurses(Random random)
    {
        var purse = random.Next(2_000, 9_000);
        var voters = random.Next(3, 6);

        // Each voter has a project of her own. Most votes favours the last, and raised purses the cheapest.
        long[] costs = [.. Enumerable.Range(0, voters).Select(_ => 100L * (purse + random.Next(1, 40)))];
        int[][] ballots =
        [
            .. Enumerable
                .Range(0, voters)
                .Select(voter => costs.Select((_, p) => p == voter ? voter + 1 : 0).ToArray()),
        ];
        return new PlainElection(100L * purse * voters, costs, ballots);
    }

    /// <summary>
    /// So much money that the tolerance is worth hundreds of hundredths, with costs that differ by less and by more
    /// than it.
    /// </summary>
    public static PlainElection NearTolerance(Random random)
    {
        const long Scale = 12_345_678_901;
        var small = WithOptions(random);
        var tolerance = small.Budget * Scale / 10_000_000_000;
        long Nudge() => random.Next(2) * random.NextInt64(-2 * tolerance, 2 * tolerance);
        return small with
        {
            Budget = small.Budget * Scale,
            Costs = [.. small.Costs.Select(cost => cost == 0 ? 0 : (cost * Scale) + Nudge())],
        };
    }
}
