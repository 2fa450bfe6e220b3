namespace PbPortal.Counting.Rules;

/// <summary>
/// MTC, MT, EwTC and EwT: one loop, with a priority, a step for when no project is covered, and a remainder phase.
/// </summary>
internal static class TransferRules
{
    public static Transcript Count(Field field, bool eliminates)
    {
        var tally = new Tally(field, field.Share);
        var priority = new Priority(field);
        var eliminated = new Stack<Pick>();
        while (tally.Running.Length > 0)
        {
            // 1. Of the projects whose support covers their cost, fund the best.
            if (priority.Best(tally.Running, tally.Support, tally.Left, cover: tally.Support) is { } covered)
            {
                FundBySupport(tally, covered);
            }
            // 2. Otherwise eliminate the worst. No purse changes.
            else if (eliminates)
            {
                var worst = priority.Worst(tally.Running, tally.Support);
                tally.Take(StepKind.Eliminated, worst);
                eliminated.Push(new Pick(worst.Project));
            }
            // 3. Or, of the projects whose reach covers their cost, fund the one with the best support.
            else if (priority.Best(tally.Running, tally.Support, tally.Left, cover: tally.Reach) is { } reachable)
            {
                tally.Take(
                    StepKind.Transfers,
                    reachable,
                    tally.Purses.MultipleOfHoldings(reachable.Project, field.Costs[reachable.Project])
                );
            }
            else
            {
                break;
            }
        }

        tally.EndMainPhase();

        // Reverse eliminations: from the last eliminated to the first, fund whatever fits.
        foreach (var pick in eliminated)
        {
            tally.Offer(StepKind.Revived, pick);
        }

        // Undersupported projects: while a running project fits, fund the best.
        var byReach = field.Options.Remainder == Remainder.Reach;
        while (priority.Best(tally.Running, byReach ? tally.Reach : tally.Support, tally.Left) is { } undersupported)
        {
            tally.Take(StepKind.Undersupported, undersupported);
        }

        return tally.Finish();
    }

    /// <summary>Supporters with no other running project pay first. The others share what is still due.</summary>
    private static void FundBySupport(Tally tally, Pick pick)
    {
        var (field, purses) = (tally.Field, tally.Purses);
        var cost = field.Costs[pick.Project];
        var (lone, others) = purses.SplitSupport(pick.Project);
        if (field.Covers(lone, pick.Project))
        {
            // The others pay nothing, which for μ means that each may keep a whole purse.
            tally.Take(
                StepKind.Support,
                pick,
                field.Options.Excess == Excess.Egalitarian ? purses.Start : 0,
                lone > cost ? cost / lone : 1
            );
            return;
        }

        var due = cost - lone;
        var factor = field.Options.Excess switch
        {
            Excess.Equal => purses.LevelOfHoldings(pick.Project, due),
            Excess.Egalitarian => purses.LevelOfHoldings(pick.Project, others - due),
            _ => others > due ? due / others : 1,
        };
        tally.Take(StepKind.Support, pick, factor, loneFactor: 1);
    }
}
