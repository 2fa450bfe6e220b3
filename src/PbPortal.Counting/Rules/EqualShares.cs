namespace PbPortal.Counting.Rules;

/// <summary>
/// The Method of Equal Shares: count, raise the purses and recount while that helps, then fill up by most votes.
/// </summary>
internal static class EqualShares
{
    /// <summary>One currency unit. Purses are whole numbers of them.</summary>
    private const long Unit = 100;

    public static Transcript Count(PreparedContest contest, long mostSteps = CountLimits.EqualSharesSteps)
    {
        if (contest.Ballots.Count == 0)
        {
            return new CountInProgress(contest, 0).Finish();
        }

        var counter = new EqualSharesCounter(contest, Contenders(contest));
        var start = contest.Budget / Unit / contest.Ballots.Count * Unit;
        var raise = Math.Max(1, start / Unit / 1000) * Unit;
        var stepsInRecount = contest.Ballots.AllMarks.Length + (100L * contest.Costs.Length);
        var recountsLeft = mostSteps / stepsInRecount;

        var purse = start + (raise * RaisesThatCannotStop(contest, counter.Contenders, start, raise));
        var standing = counter.Count(purse, withinBudget: purse == start);
        while (standing.RoomForMore)
        {
            if (recountsLeft == 0)
            {
                throw CountException.Because(
                    $"Equal Shares did not settle within {mostSteps:N0} steps. Use another rule."
                );
            }

            recountsLeft--;
            var recount = counter.Count(purse + raise, withinBudget: false);
            if (recount.Overspent)
            {
                break;
            }

            purse += raise;
            standing = recount;
        }

        var count = new CountInProgress(contest, purse);
        foreach (var (pick, rho) in standing.Rounds)
        {
            count.Take(StepKind.EqualShares, pick, rho);
        }

        count.EndMainPhase();
        GreedyRules.FundByMostVotes(count);
        return count.Finish();
    }

    /// <summary>The projects that have a supporter and are running once the free ones are funded.</summary>
    private static int[] Contenders(PreparedContest contest)
    {
        var free = CountInProgress.FreeProjects(contest);
        var contenders = new List<int>();
        for (var project = 0; project < contest.Costs.Length; project++)
        {
            var hasSupporters = contest.Ballots.Supporters.Voters[project] > 0;
            if (contest.Costs[project] > 0 && hasSupporters && !Array.Exists(contest.Rivals[project], free.Contains))
            {
                contenders.Add(project);
            }
        }

        return [.. contenders];
    }

    /// <summary>
    /// How many raises are sure to end in neither way, so that their recounts can be left out. That is so while the
    /// projects that full purses could buy would, all together, still leave room for one that they could not. Without
    /// this, one dear project with a handful of supporters would take millions of recounts.
    /// </summary>
    private static long RaisesThatCannotStop(PreparedContest contest, int[] contenders, long start, long raise)
    {
        var sure = 0L;
        var unsure = (contest.Budget / raise) + 1;
        while (unsure - sure > 1)
        {
            var raises = (sure + unsure) / 2;
            if (CannotStop(start + (raises * raise)))
            {
                sure = raises;
            }
            else
            {
                unsure = raises;
            }
        }

        return sure;

        bool CannotStop(double purse)
        {
            // Erring towards "affordable" keeps this safe from rounding.
            var affordable = new bool[contest.Costs.Length];
            var room = contest.Budget;
            foreach (var project in contenders)
            {
                affordable[project] = contest.Covers(purse * contest.Supporters[project] * (1 + 1e-6), project);
                room -= affordable[project] ? contest.Costs[project] : 0;
            }

            return Array.Exists(contenders, project =>
                !affordable[project]
                && contest.Costs[project] <= room
                && !Array.Exists(contest.Rivals[project], rival => affordable[rival])
            );
        }
    }
}
