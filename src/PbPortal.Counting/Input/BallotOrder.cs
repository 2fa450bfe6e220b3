using System.Numerics;

namespace PbPortal.Counting;

/// <summary>
/// The order in which every sum over ballots is taken: shorter first, then mark by mark, by project and by points.
/// Keeping equal lengths together lets the processor predict the loops over marks.
/// </summary>
internal static class BallotOrder
{
    public static int[] Sort(DistinctBallots ballots, int projectCount)
    {
        // A merge sort on packed keys, which is compiled ahead of time; the framework's generic sort would start unoptimised.
        var items = Keys(ballots, projectCount);
        var spare = new Item[items.Length];
        for (var width = 1; width < items.Length; width *= 2)
        {
            for (var from = 0; from < items.Length; from += 2 * width)
            {
                var length = Math.Min(2 * width, items.Length - from);
                Merge(ballots, items.AsSpan(from, length), Math.Min(width, length), spare.AsSpan(from, length));
            }

            (items, spare) = (spare, items);
        }

        var order = new int[items.Length];
        for (var place = 0; place < order.Length; place++)
        {
            order[place] = items[place].Ballot;
        }

        return order;
    }

    /// <summary>Packs the length and as many leading marks as fit into a number that sorts as the ballot does.</summary>
    private static Item[] Keys(DistinctBallots ballots, int projectCount)
    {
        var mostPoints = 1;
        for (var ballot = 0; ballot < ballots.Count; ballot++)
        {
            foreach (var mark in ballots[ballot])
            {
                mostPoints = Math.Max(mostPoints, mark.Points);
            }
        }

        var projectBits = 32 - BitOperations.LeadingZeroCount((uint)projectCount | 1);
        var pointBits = 32 - BitOperations.LeadingZeroCount((uint)mostPoints - 1);
        var markBits = projectBits + pointBits;
        var items = new Item[ballots.Count];
        for (var ballot = 0; ballot < items.Length; ballot++)
        {
            var marks = ballots[ballot];
            var free = 64 - projectBits;
            var key = (ulong)marks.Length << free;
            for (var i = 0; i < marks.Length && free > 0; i++)
            {
                var packed = ((ulong)marks[i].Project << pointBits) | (uint)(marks[i].Points - 1);
                free -= markBits;
                key |= free >= 0 ? packed << free : packed >> -free;
            }

            items[ballot] = new Item(key, ballot);
        }

        return items;
    }

    private static void Merge(DistinctBallots ballots, ReadOnlySpan<Item> items, int middle, Span<Item> merged)
    {
        var (left, right, next) = (0, middle, 0);
        while (left < middle && right < items.Length)
        {
            var (first, second) = (items[left].Key, items[right].Key);
            var takeRight = second < first ? 1 : 0;
            if (first == second)
            {
                takeRight = Precedes(ballots[items[right].Ballot], ballots[items[left].Ballot]) ? 1 : 0;
            }

            // Arithmetic in place of a branch that would be mispredicted half of the time.
            merged[next++] = items[left + ((right - left) & -takeRight)];
            left += 1 - takeRight;
            right += takeRight;
        }

        (left < middle ? items[left..middle] : items[right..]).CopyTo(merged[next..]);
    }

    /// <summary>Compares two different ballots of one length.</summary>
    private static bool Precedes(ReadOnlySpan<Mark> first, ReadOnlySpan<Mark> second)
    {
        var i = 0;
        while (first[i].Project == second[i].Project && first[i].Points == second[i].Points)
        {
            i++;
        }

        return first[i].Project != second[i].Project ? first[i].Project < second[i].Project : first[i].Points < second[i].Points;
    }

    private readonly record struct Item(ulong Key, int Ballot);
}
