namespace PbPortal.Counting.Rules;

/// <summary>
/// MTC, MT, EwTC and EwT: one loop, with a priority, a step for when no project is covered, and a remainder phase.
/// </summary>
internal static class TransferRules
{
    public static Transcript Count(PreparedContest contest, bool eliminates)
    {
        var count = new CountInProgress(contest, contest.Share);
        var priority = new Priority(contest);
        var eliminated = new Stack<Pick>();
        while (count.Running.Length > 0)
        {
            // 1. Of the projects whose support covers their cost, fund the best.
            if (priority.Best(count.Running, count.Support, count.Left, cover: count.Support) is { } covered)
            {
                FundBySupport(count, covered);
            }
            // 2. Otherwise eliminate the worst. No purse changes.
            else if (eliminates)
            {
                var worst = priority.Worst(count.Running, count.Support);
                count.Take(StepKind.Eliminated, worst);
                eliminated.Push(new Pick(worst.Project));
            }
            // 3. Or, of the projects whose reach covers their cost, fund the one with the best support.
            else if (priority.Best(count.Running, count.Support, count.Left, cover: count.Reach) is { } reachable)
            {
                var multiple = count.Purses.MultipleOfHoldings(reachable.Project, contest.Costs[reachable.Project]);
                count.Take(StepKind.Transfers, reachable, multiple);
            }
            else
            {
                break;
            }
        }

        count.EndMainPhase();

        // Reverse eliminations: from the last eliminated to the first, fund whatever fits.
        foreach (var pick in eliminated)
        {
            count.Offer(StepKind.Revived, pick);
        }

        // Undersupported projects: while a running project fits, fund the best.
        var byReach = contest.Options.Remainder == Remainder.Reach;
        while (priority.Best(count.Running, byReach ? count.Reach : count.Support, count.Left) is { } undersupported)
        {
            count.Take(StepKind.Undersupported, undersupported);
        }

        return count.Finish();
    }

    /// <summary>Supporters with no other running project pay first. The others share what is still due.</summary>
    private static void FundBySupport(CountInProgress count, Pick pick)
    {
        var contest = count.Contest;
        var purses = count.Purses;
        var cost = contest.Costs[pick.Project];
        var (lone, others) = purses.SplitSupport(pick.Project);
        if (contest.Covers(lone, pick.Project))
        {
            // The others pay nothing, which for μ means that each may keep a whole purse.
            var freeOfCharge = contest.Options.Excess == Excess.Egalitarian ? purses.Start : 0;
            count.Take(StepKind.Support, pick, factor: freeOfCharge, loneFactor: lone > cost ? cost / lone : 1);
            return;
        }

        var due = cost - lone;
        var factor = contest.Options.Excess switch
        {
            Excess.Equal => purses.LevelOfHoldings(pick.Project, due),
            Excess.Egalitarian => purses.LevelOfHoldings(pick.Project, others - due),
            _ => others > due ? due / others : 1,
        };
        count.Take(StepKind.Support, pick, factor, loneFactor: 1);
    }
}
