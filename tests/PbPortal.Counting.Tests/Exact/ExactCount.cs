namespace PbPortal.Counting.Tests.Exact;

/// <summary>
/// A second implementation of the rules: slow, literal and in exact fractions. Nothing in this folder may use the
/// engine, not even its names for rules and options.
/// </summary>
internal static class ExactCount
{
    /// <summary>Counts by any rule but <c>snw</c>, whose best sets come from <see cref="ExactNashWelfare"/>.</summary>
    public static ExactTally Run(
        PlainElection election,
        string rule,
        string remainder = "reach",
        string excess = "proportional",
        bool stopAtMisfit = false
    )
    {
        if (rule == "mes")
        {
            return ExactEqualShares.Count(election);
        }

        var tally = new ExactTally(election);
        var priority = rule switch
        {
            "gs" or "wm" => ExactTally.Amount,
            "ge" or "ewt" or "mt" => ExactTally.Excess,
            "gsc" or "ewtc" or "mtc" => ExactTally.Ratio,
            _ => throw new ArgumentException($"The exact count has no rule called {rule}.", nameof(rule)),
        };
        switch (rule)
        {
            case "wm":
                tally.FundByVotes(ExactStep.Greedy, stopAtMisfit);
                break;
            case "ewt" or "ewtc":
                new ExactTransfers(tally, priority, excess).CountWithEliminations();
                break;
            case "mt" or "mtc":
                new ExactTransfers(tally, priority, excess).CountWithMinimalTransfers(remainder);
                break;
            default:
                var standings = new Holdings(tally.Ballots, tally.Open, election.Budget).Standings();
                tally.FundGreedily(ExactStep.Greedy, p => standings[p].Support, priority, stopAtMisfit);
                break;
        }

        return tally;
    }
}
