using PbPortal.Counting.Rules;

namespace PbPortal.Counting.Outcomes;

/// <summary>
/// The greatest value of a set of projects that fits the budget and holds no two rivals. It keeps the sets that no
/// other beats on both cost and value, and drops those that could not catch up with the best so far even by buying
/// projects in fractions.
/// </summary>
internal static class Knapsack
{
    /// <summary>
    /// Past this many sets in hand, close ones are merged. Only values in near proportion to costs get there.
    /// </summary>
    private const int MostSets = 50_000;

    private const int NoGroup = -1;

    /// <param name="contest">Gives the budget, costs and rivals.</param>
    /// <param name="values">Of each project, in list order.</param>
    /// <returns>The value, whether no sets were merged on the way to it, and the number of sets looked at.</returns>
    public static (double Value, bool IsExact, long Steps) Best(PreparedContest contest, double[] values)
    {
        var waiting = ByValueForMoney(contest, values);
        var best = Greedy(waiting, contest.Budget);
        var isExact = true;
        var steps = 0L;
        ProjectSet[] sets = [new ProjectSet(0, 0)];
        while (waiting.Count > 0 && sets.Length > 0)
        {
            // Rivals go first, a group at a time, so that afterwards any run of waiting projects may be bought
            // together.
            var next = waiting.Find(item => item.HasRivals) ?? waiting[0];
            var choices = next.HasRivals ? waiting.FindAll(item => item.Group == next.Group) : [next];
            var grown = sets;
            foreach (var choice in choices)
            {
                waiting.Remove(choice);
                grown = Merge(grown, sets, choice, contest.Budget);
            }

            isExact &= grown.Length <= MostSets;
            steps += grown.Length;
            sets = Promising(grown, waiting, contest.Budget, ref best);
        }

        return (best, isExact, steps);
    }

    /// <summary>The projects that have a value and fit the budget, with the best value for its cost first.</summary>
    private static List<ValuedProject> ByValueForMoney(PreparedContest contest, double[] values)
    {
        var items = new List<ValuedProject>();
        for (var project = 0; project < values.Length; project++)
        {
            if (values[project] > 0 && contest.Costs[project] <= contest.Budget)
            {
                var rivals = contest.Rivals[project];
                var group = rivals.Length > 1 ? rivals[0] : NoGroup;
                items.Add(new ValuedProject(project, contest.Costs[project], values[project], group));
            }
        }

        items.Sort(CompareValueForMoney);
        return items;
    }

    private static int CompareValueForMoney(ValuedProject first, ValuedProject second)
    {
        var order = (second.Value / second.Cost).CompareTo(first.Value / first.Cost);
        return order != 0 ? order : first.Project - second.Project;
    }

    private static double Greedy(List<ValuedProject> items, long room)
    {
        var groups = new HashSet<int>();
        var value = 0.0;
        foreach (var item in items)
        {
            if (item.Cost <= room && (!item.HasRivals || groups.Add(item.Group)))
            {
                room -= item.Cost;
                value += item.Value;
            }
        }

        return value;
    }

    /// <summary>
    /// The unbeaten among the kept sets and the bases with an item added. Every list rises in both cost and value.
    /// </summary>
    private static ProjectSet[] Merge(ProjectSet[] kept, ProjectSet[] bases, ValuedProject item, long budget)
    {
        var merged = new ProjectSet[kept.Length + bases.Length];
        var nextKept = 0;
        var nextBase = 0;
        var count = 0;
        while (true)
        {
            var canAdd = nextBase < bases.Length && bases[nextBase].Cost + item.Cost <= budget;
            if (!canAdd && nextKept == kept.Length)
            {
                return merged[..count];
            }

            ProjectSet set;
            if (canAdd && (nextKept == kept.Length || bases[nextBase].Cost + item.Cost < kept[nextKept].Cost))
            {
                set = new ProjectSet(bases[nextBase].Cost + item.Cost, bases[nextBase].Value + item.Value);
                nextBase++;
            }
            else
            {
                set = kept[nextKept++];
            }

            if (count == 0 || set.Value > merged[count - 1].Value)
            {
                var beatsLast = count > 0 && set.Cost == merged[count - 1].Cost;
                count -= beatsLast ? 1 : 0;
                merged[count++] = set;
            }
        }
    }

    /// <summary>The sets that might still lead to a new best, which this may raise. Overwrites the array.</summary>
    private static ProjectSet[] Promising(ProjectSet[] sets, List<ValuedProject> waiting, long budget, ref double best)
    {
        var rivalsWait = waiting.Exists(item => item.HasRivals);
        var gap = sets.Length > MostSets ? 2 * (sets[^1].Value - sets[0].Value) / MostSets : 0;
        var first = sets.Length;

        // The waiting projects that fit whole beside a set. Each cheaper set only adds to them.
        var bought = 0;
        var cost = 0L;
        var value = 0.0;
        for (var i = sets.Length - 1; i >= 0; i--)
        {
            var set = sets[i];
            while (bought < waiting.Count && set.Cost + cost + waiting[bought].Cost <= budget)
            {
                cost += waiting[bought].Cost;
                value += waiting[bought].Value;
                bought++;
            }

            best = Math.Max(best, rivalsWait ? set.Value : set.Value + value);
            var fraction =
                bought < waiting.Count ? waiting[bought].Value * (budget - set.Cost - cost) / waiting[bought].Cost : 0;
            var mayBeatBest = set.Value + value + fraction > best * (1 + 1e-12);
            if (mayBeatBest && (first == sets.Length || sets[first].Value - set.Value >= gap))
            {
                sets[--first] = set;
            }
        }

        return sets[first..];
    }

    private sealed record ValuedProject(int Project, long Cost, double Value, int Group)
    {
        public bool HasRivals => Group != NoGroup;
    }

    private readonly record struct ProjectSet(long Cost, double Value);
}
