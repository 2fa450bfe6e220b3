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
        return basis.IsFunded ? Winner(basis, grain) : Loser(basis, grain);
    }

    private Reason ReasonOf(ProjectResult project) =>
        project.Fate switch
        {
            Fate.Funded => count.Rounds[project.Round!.Value].Kind switch
            {
                StepKind.Free => Reason.Free,
                StepKind.Support => Reason.Support,
                StepKind.Transfers => Reason.Transfers,
                StepKind.EqualShares => Reason.EqualShares,
                StepKind.Undersupported => Reason.Remainder,
                StepKind.Revived => Reason.Revived,
                StepKind.Nash => Reason.BestSet,
                _ => count.Options.Rule == Rule.Mes ? Reason.FilledUp : Reason.Ranked,
            },
            Fate.Withdrawn => Reason.Withdrawn,
            Fate.TooFewSupporters => Reason.TooFewSupporters,
            Fate.NoBallots => Reason.NoBallots,
            _ when project.Cost > count.Budget => Reason.TooDear,
            Fate.LostToRival => Reason.LostToRival,
            Fate.Eliminated => Reason.Eliminated,
            _ when count.Options.Rule.ChargesVoters() => Reason.ShortOfMoney,
            _ => count.Options.Rule == Rule.Snw ? Reason.OutsideBestSet : Reason.PassedOver,
        };

    private Explanation Winner(Explanation basis, long grain)
    {
        var round = count.Rounds[basis.Round!.Value];
        switch (basis.Reason)
        {
            case Reason.Support:
                return basis with { Support = Math.Max(basis.Support, basis.Cost) };
            case Reason.Transfers:
                return ShortOfSupport(basis, grain);
            case Reason.Remainder or Reason.Revived or Reason.FilledUp:
                return basis with { FromRemainder = basis.Cost - Rounding.Below(round.Paid, basis.Cost, grain) };
            case Reason.Ranked:
                return basis with { Rank = RankOf(basis.Round.Value) };
            default:
                return basis;
        }
    }

    private Explanation Loser(Explanation basis, long grain)
    {
        Explanation Squeezed(Explanation loser) =>
            loser with
            {
                Squeeze = SqueezeOf(basis.Project),
                Tie = TieLostBy(basis.Project),
            };

        return basis.Reason switch
        {
            Reason.TooDear => basis with { Shortfall = basis.Cost - count.Budget },
            Reason.LostToRival => basis with
            {
                Rival = count.Rounds[basis.Round!.Value].Project,
                Tie = TieLostBy(basis.Project),
            },
            Reason.ShortOfMoney => Squeezed(basis with { Shortfall = Math.Max(0, basis.Cost - basis.Money!.Kept) }),
            Reason.Eliminated => Squeezed(ShortOfSupport(basis, grain)),
            Reason.PassedOver => Squeezed(
                basis with
                {
                    Rank = RankOf(basis.Round!.Value),
                    Shortfall = basis.Cost - count.Rounds[basis.Round.Value].Left,
                }
            ),
            _ => basis,
        };
    }

    private Explanation ShortOfSupport(Explanation basis, long grain)
    {
        var support = Rounding.Below(count.Projects[basis.Project].LastSupport, basis.Cost, grain);
        return basis with { Support = support, Shortfall = basis.Cost - support };
    }

    private int RankOf(int round) => 1 + count.Rounds.Take(round).Count(earlier => earlier.Kind != StepKind.Free);

    private SupportersMoney? MoneyOf(int place, long grain)
    {
        var project = count.Projects[place];
        if (
            !count.Options.Rule.ChargesVoters()
            || project.Fate is Fate.Withdrawn or Fate.TooFewSupporters or Fate.NoBallots
        )
        {
            return null;
        }

        // LastReach was taken at the start of the round in which it stopped running, or when the main phase ended.
        var stopped = count
            .Rounds.Take(count.MainRounds)
            .TakeWhile(round => round.Project != place && !round.Excluded.Contains(place))
            .Count();
        var paid = count
            .Funded.Zip(analysis.Spending[place].Paid, (winner, amount) => (Winner: winner, Amount: amount))
            .Where(payment => payment.Amount > 0 && count.Projects[payment.Winner].Round < stopped)
            .OrderByDescending(payment => payment.Amount)
            .ToList();
        var kept =
            project.LastReach < project.Cost
                ? Rounding.Below(project.LastReach, project.Cost, grain)
                : Rounding.To(project.LastReach, grain);
        var started = paid.Count == 0 ? kept : Math.Max(kept, Rounding.To(project.Supporters * count.Purse, grain));
        var amounts = Rounding.Split(started - kept, paid.ConvertAll(payment => payment.Amount), grain);
        var flows = paid.Zip(amounts, (payment, amount) => new Flow(payment.Winner, amount));
        return new SupportersMoney(started, [.. flows.Where(flow => flow.Amount > 0)], kept);
    }

    private Squeeze? SqueezeOf(int place)
    {
        var index = count.Rounds.TakeWhile(round => round.Left >= count.Projects[place].Cost).Count();
        if (count.Rounds.ElementAtOrDefault(index) is not { } round)
        {
            return null;
        }

        var byReach = count.Options.Remainder == Remainder.Reach;
        long? Standing(int project) =>
            round.Kind == StepKind.Undersupported
            && (byReach ? round.ReachOf(project) : round.SupportOf(project)) is { } amount
                ? Rounding.Below(amount, count.Projects[project].Cost, Rounding.GrainFor(count.Projects[project].Cost))
                : null;

        return new Squeeze(index, round.Project, round.Left, Standing(place), Standing(round.Project));
    }

    /// <summary>The last tie that went against a project while it still fitted.</summary>
    private LostTie? TieLostBy(int place)
    {
        var project = count.Projects[place];
        LostTie? last = null;
        for (
            var index = 0;
            index < count.Rounds.Count && (index == 0 || count.Rounds[index - 1].Left >= project.Cost);
            index++
        )
        {
            var preferred = count.Rounds[index] switch
            {
                { Kind: StepKind.Eliminated, Tie.With: [var other, ..] } round when round.Project == place => other,
                { Tie: { } tie } round when round.Funds() && tie.With.Contains(place) => round.Project,
                _ => (int?)null,
            };
            if (preferred is { } to)
            {
                var because =
                    count.Projects[to].Supporters != project.Supporters ? TieBreak.Supporters
                    : count.Projects[to].Cost != project.Cost ? TieBreak.Cost
                    : TieBreak.Place;
                last = new LostTie(index, to, because);
            }
        }

        return last;
    }
}
