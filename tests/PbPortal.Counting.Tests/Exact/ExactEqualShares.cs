namespace PbPortal.Counting.Tests.Exact;

/// <summary>The Method of Equal Shares, recounted from nothing for each size of purse.</summary>
internal static class ExactEqualShares
{
    private const long Unit = 100;

    public static ExactTally Count(PlainElection election)
    {
        var voters = election.StruckBallots().Length;
        if (voters == 0)
        {
            return new ExactTally(election);
        }

        var units = election.Budget / Unit / voters;
        var raise = Math.Max(1, units / 1000);
        var kept = Recount(election, units * Unit);
        while (kept.Open.Exists(p => election.Supporters(p) > 0 && kept.Fits(p)))
        {
            units += raise;
            var next = Recount(election, units * Unit);
            if (election.Cost(next.Funded) > election.Budget)
            {
                break;
            }

            kept = next;
        }

        kept.FundByVotes(ExactStep.FillUp);
        return kept;
    }

    private static ExactTally Recount(PlainElection election, long purse)
    {
        var tally = new ExactTally(election);
        Fraction[] purses = [.. tally.Ballots.Select(_ => (Fraction)purse)];
        while (true)
        {
            var offers = tally
                .Open.Where(p =>
                    election.Supporters(p) > 0
                    && tally.Covers(Fraction.Sum(purses.Where((_, v) => tally.Ballots[v][p] > 0)), p)
                )
                .Select(p => (Project: p, Price: Level.Share(election.Costs[p], Utilities(tally, p), purses)))
                .ToList();
            if (offers.Count == 0)
            {
                return tally;
            }

            var limit = offers.Min(offer => offer.Price.Level) * new Fraction(10_000_000_001, 10_000_000_000);
            var tied = offers.FindAll(offer => offer.Price.Level <= limit);
            var payments = tied[0].Price.Shares;
            tally.Fund(
                new ExactRound(tied[0].Project, ExactStep.EqualShares, [.. tied.Select(offer => offer.Project)])
                {
                    Payments = payments,
                }
            );
            purses = [.. purses.Zip(payments, (had, paid) => had - paid)];
        }
    }

    private static Fraction[] Utilities(ExactTally tally, int project) =>
        [.. tally.Ballots.Select(ballot => (Fraction)(ballot[project] * tally.Election.Costs[project]))];
}
