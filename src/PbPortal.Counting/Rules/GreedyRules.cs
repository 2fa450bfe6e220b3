using System.Runtime.InteropServices;

namespace PbPortal.Counting.Rules;

/// <summary>GS, GSC, GE and most votes: rank once, then walk the list and fund whatever still fits.</summary>
internal static class GreedyRules
{
    public static Transcript Count(Field field)
    {
        var tally = new Tally(field, field.Share);
        if (field.Options.Rule == Rule.Wm)
        {
            FundByMostVotes(tally);
        }
        else
        {
            FundBySupport(tally);
        }

        return tally.Finish();
    }

    /// <summary>Ranks the running projects by their sums of points, which are compared exactly.</summary>
    public static void FundByMostVotes(Tally tally)
    {
        var points = tally.Field.Points;
        var ties = new TieOrder(tally.Field);
        while (tally.Running.Length > 0)
        {
            var most = 0L;
            foreach (var project in tally.Running)
            {
                most = Math.Max(most, points[project]);
            }

            tally.Offer(StepKind.Ranked, ties.First(Array.FindAll(tally.Running, project => points[project] == most)));
        }
    }

    private static void FundBySupport(Tally tally)
    {
        var (priority, ties) = (new Priority(tally.Field), new TieOrder(tally.Field));
        List<int> unranked = [.. tally.Running];
        List<double> support = [.. tally.Support];
        while (
            priority.Best(CollectionsMarshal.AsSpan(unranked), CollectionsMarshal.AsSpan(support), long.MaxValue)
                is { } pick
        )
        {
            var place = unranked.IndexOf(pick.Project);
            unranked.RemoveAt(place);
            support.RemoveAt(place);

            // A project that a rival has ruled out keeps its place in the ranking, but is no party to a tie.
            HashSet<int> ranked = [pick.Project, .. pick.Tie?.With ?? []];
            var tied = Array.FindAll(tally.Running, ranked.Contains);
            if (tied.Contains(pick.Project))
            {
                tally.Offer(StepKind.Ranked, ties.First(tied));
            }
        }
    }
}
