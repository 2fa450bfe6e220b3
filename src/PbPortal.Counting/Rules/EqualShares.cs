namespace PbPortal.Counting.Rules;

/// <summary>
/// The Method of Equal Shares: count, raise the purses and recount while that helps, then fill up by most votes.
/// </summary>
internal static class EqualShares
{
    private const long Unit = 100;

    public static Transcript Count(Field field, long mostSteps = CountLimits.EqualSharesSteps)
    {
        if (field.Ballots.Count == 0)
        {
            return new Tally(field, 0).Finish();
        }

        var counter = new EqualSharesCounter(field, Contenders(field));
        var start = field.Budget / Unit / field.Ballots.Count * Unit;
        var raise = Math.Max(1, start / Unit / 1000) * Unit;
        var recountsLeft = mostSteps / (field.Ballots.AllMarks.Length + (100L * field.Costs.Length));

        var purse = start + (raise * RaisesThatCannotStop(field, counter.Contenders, start, raise));
        var standing = counter.Count(purse, withinBudget: purse == start);
        while (standing.RoomForMore)
        {
            if (recountsLeft-- == 0)
            {
                throw CountException.Because(
                    $"Equal Shares did not settle within {mostSteps:N0} steps. Use another rule."
                );
            }

            var recount = counter.Count(purse + raise, withinBudget: false);
            if (recount.Overspent)
            {
                break;
            }

            (purse, standing) = (purse + raise, recount);
        }

        var tally = new Tally(field, purse);
        foreach (var (pick, rho) in standing.Rounds)
        {
            tally.Take(StepKind.EqualShares, pick, rho);
        }

        tally.EndMainPhase();
        GreedyRules.FundByMostVotes(tally);
        return tally.Finish();
    }

    /// <summary>The projects that have a supporter and are running once the free ones are funded.</summary>
    private static int[] Contenders(Field field)
    {
        var free = Tally.FreeProjects(field);
        var contenders = new List<int>();
        for (var project = 0; project < field.Costs.Length; project++)
        {
            if (
                field.Costs[project] > 0
                && field.Ballots.Supporters.Voters[project] > 0
                && !Array.Exists(field.Rivals[project], free.Contains)
            )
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
    private static long RaisesThatCannotStop(Field field, int[] contenders, long start, long raise)
    {
        var (sure, unsure) = (0L, (field.Budget / raise) + 1);
        while (unsure - sure > 1)
        {
            var raises = (sure + unsure) / 2;
            (sure, unsure) = CannotStop(start + (raises * raise)) ? (raises, unsure) : (sure, raises);
        }

        return sure;

        bool CannotStop(double purse)
        {
            // Erring towards "affordable" keeps this safe from rounding.
            var affordable = new bool[field.Costs.Length];
            var room = field.Budget;
            foreach (var project in contenders)
            {
                affordable[project] = field.Covers(purse * field.Supporters[project] * (1 + 1e-6), project);
                room -= affordable[project] ? field.Costs[project] : 0;
            }

            return Array.Exists(contenders, project =>
                !affordable[project]
                && field.Costs[project] <= room
                && !Array.Exists(field.Rivals[project], rival => affordable[rival])
            );
        }
    }
}
