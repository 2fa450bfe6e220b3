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
        List<int> unranked = [.. tally.Running];
        while (unranked.Count > 0)
        {
            var most = 0L;
            foreach (var project in unranked)
            {
                most = Math.Max(most, points[project]);
            }

            var pick = ties.First(CollectionsMarshal.AsSpan(unranked.FindAll(project => points[project] == most)));
            unranked.Remove(pick.Project);
            tally.Offer(StepKind.Ranked, pick);
        }
    }

    private static void FundBySupport(Tally tally)
    {
        var priority = new Priority(tally.Field);
        List<int> unranked = [.. tally.Running];
        List<double> support = [.. tally.Support];
        while (priority.Best(CollectionsMarshal.AsSpan(unranked), CollectionsMarshal.AsSpan(support), long.MaxValue) is { } pick)
        {
            var place = unranked.IndexOf(pick.Project);
            unranked.RemoveAt(place);
            support.RemoveAt(place);
            tally.Offer(StepKind.Ranked, pick);
        }
    }
}
