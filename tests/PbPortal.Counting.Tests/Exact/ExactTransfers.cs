namespace PbPortal.Counting.Tests.Exact;

/// <summary>The four transfer rules.</summary>
internal sealed class ExactTransfers(ExactTally tally, ExactPriority priority, string excess)
{
    private readonly Holdings _holdings = new(tally.Ballots, tally.Open, tally.Election.Budget);

    public void CountWithEliminations()
    {
        var eliminated = new Stack<int>();
        while (_holdings.Running.Count > 0)
        {
            var standings = _holdings.Standings();
            if (!FundCovered(standings))
            {
                var tied = tally.Worst(_holdings.Running, p => standings[p].Support, priority);
                tally.Rounds.Add(new ExactRound(tied[0], ExactStep.Eliminated, tied) { Standings = standings });
                _holdings.Remove(tied[0]);
                eliminated.Push(tied[0]);
            }
        }

        foreach (var project in eliminated.Where(p => tally.Open.Contains(p) && tally.Fits(p)))
        {
            tally.Fund(new ExactRound(project, ExactStep.Reinstated, [project]));
        }
    }

    public void CountWithMinimalTransfers(string remainder)
    {
        var standings = _holdings.Standings();
        while (FundCovered(standings) || FundByTransfers(standings))
        {
            standings = _holdings.Standings();
        }

        while (tally.Open.FindAll(tally.Fits) is [_, ..] fitting)
        {
            if (remainder == "support")
            {
                var tied = tally.Best(fitting, p => standings[p].Support, priority);
                tally.Fund(new ExactRound(tied[0], ExactStep.Undersupported, tied));
            }
            else
            {
                var tied = tally.Best(fitting, p => standings[p].Reach, priority);
                Fund(tied, ExactStep.Undersupported, standings, _holdings.WithinReach(tied[0]));
                standings = _holdings.Standings();
            }
        }
    }

    private bool FundCovered(Dictionary<int, (Fraction Support, Fraction Reach)> standings)
    {
        var covered = _holdings.Running.FindAll(p => tally.Covers(standings[p].Support, p) && tally.Fits(p));
        if (covered.Count == 0)
        {
            return false;
        }

        var tied = tally.Best(covered, p => standings[p].Support, priority);
        Fund(tied, ExactStep.Covered, standings, ShareCost(tied[0]));
        return true;
    }

    private Fraction[] ShareCost(int project)
    {
        Fraction cost = tally.Election.Costs[project];
        var held = _holdings.On(project);
        Fraction[] lone = [.. held.Select((amount, v) => _holdings.HasAnother(v, project) ? default : amount)];
        if (tally.Covers(Fraction.Sum(lone), project))
        {
            return Level.Share(cost, lone, lone).Shares;
        }

        Fraction[] others = [.. held.Zip(lone, (all, part) => all - part)];
        Fraction[] alike = [.. others.Select(_ => (Fraction)1)];
        var due = Fraction.Min(cost - Fraction.Sum(lone), Fraction.Sum(others));
        var paid = excess switch
        {
            "proportional" => Level.Share(due, others, others).Shares,
            "equal" => Level.Share(due, alike, others).Shares,
            "egalitarian" =>
            [
                .. others.Zip(Level.Share(Fraction.Sum(others) - due, alike, others).Shares, (all, kept) => all - kept),
            ],
            _ => throw new InvalidOperationException($"No way of sharing an excess is called {excess}."),
        };
        return [.. lone.Zip(paid, (a, b) => a + b)];
    }

    private bool FundByTransfers(Dictionary<int, (Fraction Support, Fraction Reach)> standings)
    {
        var reachable = _holdings.Running.FindAll(p => tally.Covers(standings[p].Reach, p) && tally.Fits(p));
        if (reachable.Count == 0)
        {
            return false;
        }

        var tied = tally.Best(reachable, p => standings[p].Support, priority);
        var (_, payments) = Level.Share(
            tally.Election.Costs[tied[0]],
            _holdings.On(tied[0]),
            _holdings.WithinReach(tied[0])
        );
        Fund(tied, ExactStep.Transferred, standings, payments);
        return true;
    }

    private void Fund(
        int[] tied,
        ExactStep step,
        Dictionary<int, (Fraction Support, Fraction Reach)> standings,
        Fraction[] payments
    )
    {
        tally.Fund(new ExactRound(tied[0], step, tied) { Standings = standings, Payments = payments });
        _holdings.Remove(tied[0], payments);
        foreach (var rival in _holdings.Running.Except(tally.Open).ToList())
        {
            _holdings.Remove(rival);
        }
    }
}
