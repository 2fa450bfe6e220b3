using System.Numerics;

namespace PbPortal.Counting;

/// <summary>
/// The order in which every sum over ballots is taken: shorter first, then mark by mark, by project and by points.
/// Keeping equal lengths together lets the processor predict the loops over marks.
/// </summary>
internal sealed class BallotOrder
{
    private readonly DistinctBallots ballots;
    private readonly int projectBits;
    private readonly int pointBits;
    private readonly KeyedBallot[] items;
    private readonly KeyedBallot[] spare;

    private BallotOrder(DistinctBallots ballots, int projectCount)
    {
        this.ballots = ballots;
        projectBits = 32 - BitOperations.LeadingZeroCount((uint)projectCount | 1);
        pointBits = 32 - BitOperations.LeadingZeroCount((uint)ballots.MostPoints - 1);
        items = new KeyedBallot[ballots.Count];
        spare = new KeyedBallot[ballots.Count];
    }

    /// <summary>
    /// The marks that fit a key beside the length. The limits on projects and points leave room for at least one.
    /// </summary>
    private int MarksInKey => (64 - projectBits) / (projectBits + pointBits);

    public static int[] Sort(DistinctBallots ballots, int projectCount)
    {
        var sorter = new BallotOrder(ballots, projectCount);
        var order = new int[ballots.Count];
        for (var place = 0; place < order.Length; place++)
        {
            sorter.items[place].Ballot = place;
        }

        sorter.Sort();
        for (var place = 0; place < order.Length; place++)
        {
            order[place] = sorter.items[place].Ballot;
        }

        return order;
    }

    /// <summary>
    /// Sorts by a number made of the first few marks, then each run of equal numbers by the next few, and so on.
    /// </summary>
    private void Sort()
    {
        var runs = new Stack<Run>();
        runs.Push(new Run(0, items.Length, 0));
        while (runs.TryPop(out var run))
        {
            for (var place = run.From; place < run.To; place++)
            {
                items[place].Key = Key(items[place].Ballot, run.FirstMark);
            }

            MergeSort(run.From, run.To);
            PushRunsOfEqualKeys(run, runs);
        }
    }

    private void PushRunsOfEqualKeys(Run sorted, Stack<Run> runs)
    {
        var from = sorted.From;
        while (from < sorted.To)
        {
            var to = from + 1;
            while (to < sorted.To && items[to].Key == items[from].Key)
            {
                to++;
            }

            if (to - from > 1)
            {
                runs.Push(new Run(from, to, sorted.FirstMark + MarksInKey));
            }

            from = to;
        }
    }

    private ulong Key(int ballot, int firstMark)
    {
        var marks = ballots.Find(ballot, out var start, out var length);
        var free = 64 - projectBits;
        var key = (ulong)length << free;
        for (var i = firstMark; i < length && free >= projectBits + pointBits; i++)
        {
            free -= projectBits + pointBits;
            var mark = marks[start + i];
            var packed = ((ulong)mark.Project << pointBits) | (uint)(mark.Points - 1);
            key |= packed << free;
        }

        return key;
    }

    // The framework's generic sort is not compiled ahead of time for these items, and would run unoptimised in a short
    // command.
    private void MergeSort(int from, int to)
    {
        var source = items;
        var target = spare;
        for (var width = 1; width < to - from; width *= 2)
        {
            for (var start = from; start < to; start += 2 * width)
            {
                Merge(source, target, start, Math.Min(start + width, to), Math.Min(start + (2 * width), to));
            }

            (source, target) = (target, source);
        }

        if (source != items)
        {
            Array.Copy(source, from, items, from, to - from);
        }
    }

    private static void Merge(KeyedBallot[] source, KeyedBallot[] target, int from, int middle, int to)
    {
        var left = from;
        var right = middle;
        var next = from;
        while (left < middle && right < to)
        {
            // Arithmetic in place of a branch that would be mispredicted half of the time.
            var takeRight = source[right].Key < source[left].Key ? 1 : 0;
            target[next++] = source[left + ((right - left) & -takeRight)];
            left += 1 - takeRight;
            right += takeRight;
        }

        for (var rest = left < middle ? left : right; next < to; next++)
        {
            target[next] = source[rest++];
        }
    }

    private sealed record Run(int From, int To, int FirstMark);

    private struct KeyedBallot
    {
        public ulong Key;
        public int Ballot;
    }
}
