using System.Runtime.InteropServices;

namespace PbPortal.Counting.Rules;

/// <summary>GS, GSC, GE and most votes: rank once, then walk the list and fund whatever still fits.</summary>
internal static class GreedyRules
{
    public static Transcript Count(PreparedContest contest)
    {
        var count = new CountInProgress(contest, contest.Share);
        if (contest.Options.Rule == Rule.Wm)
        {
            FundByMostVotes(count, contest.Options.StopAtMisfit);
        }
        else
        {
            FundBySupport(count);
        }

        return count.Finish();
    }

    /// <summary>Ranks the running projects by their sums of points, which are compared exactly.</summary>
    public static void FundByMostVotes(CountInProgress count, bool stopAtMisfit = false)
    {
        var points = count.Contest.Points;
        var ties = new TieOrder(count.Contest);
        while (count.Running.Length > 0)
        {
            var most = 0L;
            foreach (var project in count.Running)
            {
                most = Math.Max(most, points[project]);
            }

            var tied = Array.FindAll(count.Running, project => points[project] == most);
            if (!GiveTurn(count, ties.First(tied), stopAtMisfit))
            {
                return;
            }
        }
    }

    /// <summary>False if the count ends with this turn.</summary>
    private static bool GiveTurn(CountInProgress count, Pick pick, bool stopAtMisfit)
    {
        var stops = stopAtMisfit && count.Contest.Costs[pick.Project] > count.Left;
        count.Offer(StepKind.Ranked, pick);
        if (stops)
        {
            count.LeaveTheRestUnreached();
        }

        return !stops;
    }

    private static void FundBySupport(CountInProgress count)
    {
        var priority = new Priority(count.Contest);
        var ties = new TieOrder(count.Contest);
        List<int> unranked = [.. count.Running];
        List<double> support = [.. count.Support];
        Pick? BestUnranked() =>
            priority.Best(CollectionsMarshal.AsSpan(unranked), CollectionsMarshal.AsSpan(support), left: long.MaxValue);

        while (BestUnranked() is { } pick)
        {
            var place = unranked.IndexOf(pick.Project);
            unranked.RemoveAt(place);
            support.RemoveAt(place);

            // A project that a rival has ruled out keeps its place in the ranking, but is no party to a tie.
            HashSet<int> ranked = [pick.Project, .. pick.Tie?.With ?? []];
            var tied = Array.FindAll(count.Running, ranked.Contains);
            if (tied.Contains(pick.Project) && !GiveTurn(count, ties.First(tied), count.Contest.Options.StopAtMisfit))
            {
                return;
            }
        }
    }
}
