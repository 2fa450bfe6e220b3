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

    /// <param name="field">Gives the budget, costs and rivals.</param>
    /// <param name="values">Of each project, in list order.</param>
    /// <returns>The value, whether no sets were merged on the way to it, and the number of sets looked at.</returns>
    public static (double Value, bool IsExact, long Steps) Best(Field field, double[] values)
    {
        var waiting = new List<Item>();
        for (var project = 0; project < values.Length; project++)
        {
            var value = values[project];
            if (value > 0 && field.Costs[project] <= field.Budget)
            {
                waiting.Add(
                    new Item(
                        project,
                        field.Costs[project],
                        value,
                        field.Rivals[project] is [var first, _, ..] ? first : -1
                    )
                );
            }
        }

        waiting.Sort(
            (a, b) =>
                (b.Value / b.Cost).CompareTo(a.Value / a.Cost) is not 0 and var order ? order : a.Project - b.Project
        );
        var best = Greedy(waiting, field.Budget);
        var (isExact, steps) = (true, 0L);
        Set[] sets = [new Set(0, 0)];
        while (waiting.Count > 0 && sets.Length > 0)
        {
            // Rivals go first, a group at a time, so that afterwards any run of waiting projects may be bought
            // together.
            var next = waiting.Find(item => item.Group >= 0) ?? waiting[0];
            var choices = next.Group < 0 ? [next] : waiting.FindAll(item => item.Group == next.Group);
            var grown = sets;
            foreach (var choice in choices)
            {
                waiting.Remove(choice);
                grown = Merge(grown, sets, choice, field.Budget);
            }

            (isExact, steps) = (isExact && grown.Length <= MostSets, steps + grown.Length);
            sets = Promising(grown, waiting, field.Budget, ref best);
        }

        return (best, isExact, steps);
    }

    private static double Greedy(List<Item> items, long room)
    {
        var groups = new HashSet<int>();
        var value = 0.0;
        foreach (var item in items)
        {
            if (item.Cost <= room && (item.Group < 0 || groups.Add(item.Group)))
            {
                (room, value) = (room - item.Cost, value + item.Value);
            }
        }

        return value;
    }

    /// <summary>
    /// The unbeaten among the kept sets and the bases with an item added. Every list rises in both cost and value.
    /// </summary>
    private static Set[] Merge(Set[] kept, Set[] bases, Item item, long budget)
    {
        var merged = new Set[kept.Length + bases.Length];
        var (i, j, count) = (0, 0, 0);
        while (true)
        {
            var canAdd = j < bases.Length && bases[j].Cost + item.Cost <= budget;
            if (!canAdd && i == kept.Length)
            {
                return merged[..count];
            }

            var set =
                canAdd && (i == kept.Length || bases[j].Cost + item.Cost < kept[i].Cost)
                    ? new Set(bases[j].Cost + item.Cost, bases[j++].Value + item.Value)
                    : kept[i++];
            if (count == 0 || set.Value > merged[count - 1].Value)
            {
                count -= count > 0 && set.Cost == merged[count - 1].Cost ? 1 : 0;
                merged[count++] = set;
            }
        }
    }

    /// <summary>The sets that might still lead to a new best, which this may raise. Overwrites the array.</summary>
    private static Set[] Promising(Set[] sets, List<Item> waiting, long budget, ref double best)
    {
        var rivalsWait = waiting.Exists(item => item.Group >= 0);
        var gap = sets.Length > MostSets ? 2 * (sets[^1].Value - sets[0].Value) / MostSets : 0;
        var (first, bought, cost, value) = (sets.Length, 0, 0L, 0.0);
        for (var i = sets.Length - 1; i >= 0; i--)
        {
            var set = sets[i];
            for (; bought < waiting.Count && set.Cost + cost + waiting[bought].Cost <= budget; bought++)
            {
                (cost, value) = (cost + waiting[bought].Cost, value + waiting[bought].Value);
            }

            best = Math.Max(best, rivalsWait ? set.Value : set.Value + value);
            var fraction =
                bought < waiting.Count ? waiting[bought].Value * (budget - set.Cost - cost) / waiting[bought].Cost : 0;
            if (
                set.Value + value + fraction > best * (1 + 1e-12)
                && (first == sets.Length || sets[first].Value - set.Value >= gap)
            )
            {
                sets[--first] = set;
            }
        }

        return sets[first..];
    }

    private sealed record Item(int Project, long Cost, double Value, int Group);

    private readonly record struct Set(long Cost, double Value);
}
