using PbPortal.Counting.Rules;

namespace PbPortal.Counting.Outcomes;

/// <summary>
/// The greatest value of a set of projects that fits the budget and holds no two rivals. It keeps the sets that no other beats
/// on both cost and value, and drops those that could not catch up with the best so far even by buying projects in fractions.
/// </summary>
internal static class Knapsack
{
    /// <summary>Past this many sets in hand, close ones are merged. Only values in near proportion to costs get there.</summary>
    private const int MostSets = 50_000;

    public static double Best(Field field, IEnumerable<(int Project, double Value)> values)
    {
        var waiting = new List<Item>();
        foreach (var (project, value) in values)
        {
            if (value > 0 && field.Costs[project] <= field.Budget)
            {
                waiting.Add(new Item(project, field.Costs[project], value, field.Rivals[project] is [var first, _, ..] ? first : -1));
            }
        }

        waiting.Sort((a, b) => (b.Value / b.Cost).CompareTo(a.Value / a.Cost) is not 0 and var order ? order : a.Project - b.Project);
        var best = Greedy(waiting, field.Budget);
        List<Set> sets = [new Set(0, 0)];
        while (waiting.Count > 0 && sets.Count > 0)
        {
            // Rivals go first, a group at a time, so that afterwards any run of waiting projects may be bought together.
            var next = waiting.Find(item => item.Group >= 0) ?? waiting[0];
            var choices = next.Group < 0 ? [next] : waiting.FindAll(item => item.Group == next.Group);
            var grown = sets;
            foreach (var choice in choices)
            {
                waiting.Remove(choice);
                grown = Merge(grown, sets, choice, field.Budget);
            }

            sets = Promising(grown, waiting, field.Budget, ref best);
        }

        return best;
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

    /// <summary>The unbeaten among the kept sets and the bases with an item added. Every list rises in both cost and value.</summary>
    private static List<Set> Merge(List<Set> kept, List<Set> bases, Item item, long budget)
    {
        var merged = new List<Set>(kept.Count + bases.Count);
        var (i, j) = (0, 0);
        while (true)
        {
            var canAdd = j < bases.Count && bases[j].Cost + item.Cost <= budget;
            if (!canAdd && i == kept.Count)
            {
                return merged;
            }

            var set = canAdd && (i == kept.Count || bases[j].Cost + item.Cost < kept[i].Cost)
                ? new Set(bases[j].Cost + item.Cost, bases[j++].Value + item.Value)
                : kept[i++];
            if (merged.Count > 0 && set.Cost == merged[^1].Cost && set.Value > merged[^1].Value)
            {
                merged[^1] = set;
            }
            else if (merged.Count == 0 || set.Value > merged[^1].Value)
            {
                merged.Add(set);
            }
        }
    }

    private static List<Set> Promising(List<Set> sets, List<Item> waiting, long budget, ref double best)
    {
        var rivalsWait = waiting.Exists(item => item.Group >= 0);
        var gap = sets.Count > MostSets ? 2 * (sets[^1].Value - sets[0].Value) / MostSets : 0;
        var promising = new List<Set>();
        var (bought, cost, value) = (0, 0L, 0.0);
        for (var i = sets.Count - 1; i >= 0; i--)
        {
            var set = sets[i];
            for (; bought < waiting.Count && set.Cost + cost + waiting[bought].Cost <= budget; bought++)
            {
                (cost, value) = (cost + waiting[bought].Cost, value + waiting[bought].Value);
            }

            best = Math.Max(best, rivalsWait ? set.Value : set.Value + value);
            var fraction = bought < waiting.Count ? waiting[bought].Value * (budget - set.Cost - cost) / waiting[bought].Cost : 0;
            if (set.Value + value + fraction > best * (1 + 1e-12) && (promising.Count == 0 || promising[^1].Value - set.Value >= gap))
            {
                promising.Add(set);
            }
        }

        promising.Reverse();
        return promising;
    }

    private sealed record Item(int Project, long Cost, double Value, int Group);

    private readonly record struct Set(long Cost, double Value);
}
