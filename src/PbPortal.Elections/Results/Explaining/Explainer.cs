using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>Reads the reason for each project's fate out of a stored count. It needs no ballots.</summary>
internal sealed class Explainer(Transcript count, Analysis analysis)
{
    public Explanation Explain(int place)
    {
        var project = count.Projects[place];
        var grain = Rounding.GrainFor(project.Cost);
        var basis = new Explanation
        {
            Project = place,
            Reason = ReasonOf(project),
            Cost = project.Cost,
            Supporters = project.Supporters,
            Round = project.Round,
            Support = Rounding.To(project.LastSupport, grain),
            Money = MoneyOf(place, grain),
        };
        return basis.IsFunded ? ExplainWinner(basis, grain) : ExplainLoser(basis, grain);
    }

    private static Reason? ReasonForTakingNoPart(ProjectResult project) =>
        project.Fate switch
        {
            Fate.Withdrawn => Reason.Withdrawn,
            Fate.TooFewSupporters => Reason.TooFewSupporters,
            Fate.TooFewPoints => Reason.TooFewPoints,
            Fate.NoBallots => Reason.NoBallots,
            _ => null,
        };

    /// <summary>The project that a tie in this round was settled for, if it was settled against this one.</summary>
    private static int? PreferredInTie(Round round, int place)
    {
        if (round.Tie is not { } tie)
        {
            return null;
        }

        var wasDropped = round.Kind == StepKind.Eliminated && round.Project == place;
        if (wasDropped && tie.With.Count > 0)
        {
            return tie.With[0];
        }

        var otherWasFunded = round.Funds() && tie.With.Contains(place);
        return otherWasFunded ? round.Project : null;
    }

    private static TieBreak TieBreakBetween(ProjectResult one, ProjectResult other)
    {
        if (one.Supporters != other.Supporters)
        {
            return TieBreak.Supporters;
        }

        return one.Cost != other.Cost ? TieBreak.Cost : TieBreak.Place;
    }

    private Reason ReasonOf(ProjectResult project)
    {
        if (project.Fate == Fate.Funded)
        {
            return ReasonForWinning(count.Rounds[project.Round!.Value]);
        }

        return ReasonForTakingNoPart(project) ?? ReasonForLosing(project);
    }

    private Reason ReasonForWinning(Round round) =>
        round.Kind switch
        {
            StepKind.Free => Reason.Free,
            StepKind.Support => Reason.Support,
            StepKind.Transfers => Reason.Transfers,
            StepKind.EqualShares => Reason.EqualShares,
            StepKind.Undersupported => Reason.Remainder,
            StepKind.Revived => Reason.Revived,
            StepKind.Nash => Reason.BestSet,
            _ => count.Options.Rule == Rule.Mes ? Reason.FilledUp : Reason.Ranked,
        };

    private Reason ReasonForLosing(ProjectResult project)
    {
        if (project.Cost > count.Budget)
        {
            return Reason.TooDear;
        }

        if (project.Fate == Fate.LostToRival)
        {
            return Reason.LostToRival;
        }

        if (project.Fate == Fate.NotReached)
        {
            return Reason.NotReached;
        }

        if (project.Fate == Fate.Eliminated)
        {
            return Reason.Eliminated;
        }

        if (count.Options.Rule.ChargesVoters())
        {
            return Reason.ShortOfMoney;
        }

        return count.Options.Rule == Rule.Snw ? Reason.OutsideBestSet : Reason.PassedOver;
    }

    private Explanation ExplainWinner(Explanation basis, long grain)
    {
        var round = count.Rounds[basis.Round!.Value];
        switch (basis.Reason)
        {
            case Reason.Support:
                return basis with { Support = Math.Max(basis.Support, basis.Cost) };
            case Reason.Transfers:
                return WithShortfallOfSupport(basis, grain);
            case Reason.Remainder or Reason.Revived or Reason.FilledUp:
                var paidBySupporters = Rounding.Below(round.Paid, basis.Cost, grain);
                return basis with { FromRemainder = basis.Cost - paidBySupporters };
            case Reason.Ranked:
                return basis with { Rank = RankOf(basis.Round.Value) };
            default:
                return basis;
        }
    }

    private Explanation ExplainLoser(Explanation basis, long grain)
    {
        switch (basis.Reason)
        {
            case Reason.TooDear:
                return basis with { Shortfall = basis.Cost - count.Budget };
            case Reason.LostToRival:
                var rival = count.Rounds[basis.Round!.Value].Project;
                return basis with { Rival = rival, Tie = TieLostBy(basis.Project) };
            case Reason.ShortOfMoney:
                var missing = Math.Max(0, basis.Cost - basis.Money!.Kept);
                return WithLastChanceAndTie(basis with { Shortfall = missing });
            case Reason.Eliminated:
                return WithLastChanceAndTie(WithShortfallOfSupport(basis, grain));
            case Reason.NotReached:
                return basis with { Round = count.Rounds.Count - 1 };
            case Reason.PassedOver:
                var turn = basis.Round!.Value;
                var overBudget = basis.Cost - count.Rounds[turn].Left;
                return WithLastChanceAndTie(basis with { Rank = RankOf(turn), Shortfall = overBudget });
            default:
                return basis;
        }
    }

    private Explanation WithLastChanceAndTie(Explanation loser) =>
        loser with
        {
            LastChance = LastChanceOf(loser.Project),
            Tie = TieLostBy(loser.Project),
        };

    private Explanation WithShortfallOfSupport(Explanation basis, long grain)
    {
        var support = Rounding.Below(count.Projects[basis.Project].LastSupport, basis.Cost, grain);
        return basis with { Support = support, Shortfall = basis.Cost - support };
    }

    private int RankOf(int round) => 1 + count.Rounds.Take(round).Count(earlier => earlier.Kind != StepKind.Free);

    private SupportersMoney? MoneyOf(int place, long grain)
    {
        var project = count.Projects[place];
        var tookPart = ReasonForTakingNoPart(project) is null;
        if (!count.Options.Rule.ChargesVoters() || !tookPart)
        {
            return null;
        }

        var paid = PaymentsWhileRunning(place);
        var kept =
            project.LastReach < project.Cost
                ? Rounding.Below(project.LastReach, project.Cost, grain)
                : Rounding.To(project.LastReach, grain);
        var started = paid.Count == 0 ? kept : Math.Max(kept, Rounding.To(project.Supporters * count.Purse, grain));
        var amounts = Rounding.Split(started - kept, paid.ConvertAll(payment => payment.Amount), grain);
        var flows = paid.Zip(amounts, (payment, amount) => new SupportersPayment(payment.Winner, amount));
        return new SupportersMoney(started, [.. flows.Where(flow => flow.Amount > 0)], kept);
    }

    /// <summary>What its supporters paid for other winners before its last reach was taken, most first.</summary>
    private List<(int Winner, double Amount)> PaymentsWhileRunning(int place)
    {
        // LastReach was taken at the start of the round in which it stopped running, or when the main phase ended.
        var mainRounds = count.Rounds.Take(count.MainRounds);
        var stoppedIn = mainRounds
            .TakeWhile(round => round.Project != place && !round.Excluded.Contains(place))
            .Count();
        return count
            .Funded.Zip(analysis.Spending[place].Paid, (winner, amount) => (Winner: winner, Amount: amount))
            .Where(payment => payment.Amount > 0 && count.Projects[payment.Winner].Round < stoppedIn)
            .OrderByDescending(payment => payment.Amount)
            .ToList();
    }

    /// <summary>The round after which a project no longer fitted. Null if it fitted to the end.</summary>
    private LastChance? LastChanceOf(int place)
    {
        var index = count.Rounds.TakeWhile(round => round.Left >= count.Projects[place].Cost).Count();
        if (count.Rounds.ElementAtOrDefault(index) is not { } round)
        {
            return null;
        }

        var own = ClaimOnRemainder(round, place);
        var winners = ClaimOnRemainder(round, round.Project);
        return new LastChance(index, round.Project, round.Left, own, winners);
    }

    /// <summary>The amount by which a project competed in a round that shared out the remainder.</summary>
    private long? ClaimOnRemainder(Round round, int place)
    {
        if (round.Kind != StepKind.Undersupported)
        {
            return null;
        }

        var amount = count.Options.Remainder == Remainder.Reach ? round.ReachOf(place) : round.SupportOf(place);
        if (amount is null)
        {
            return null;
        }

        var cost = count.Projects[place].Cost;
        return Rounding.Below(amount.Value, cost, Rounding.GrainFor(cost));
    }

    /// <summary>The last tie that went against a project while it still fitted.</summary>
    private LostTie? TieLostBy(int place)
    {
        var project = count.Projects[place];
        LostTie? last = null;
        foreach (var (index, round) in count.Rounds.Index())
        {
            if (PreferredInTie(round, place) is { } preferred)
            {
                last = new LostTie(index, preferred, TieBreakBetween(count.Projects[preferred], project));
            }

            if (round.Left < project.Cost)
            {
                break;
            }
        }

        return last;
    }
}
