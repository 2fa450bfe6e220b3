using PbPortal.Counting;
using PbPortal.Elections;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results.Reasons;

/// <summary>
/// Why a project won or lost, in full and in the reader's words. <see cref="AllParagraphs"/> lays the text out, and
/// each method below it gives a sentence, or null where that sentence does not apply.
/// </summary>
internal sealed class ReasonWording
{
    private const int MostWinnersNamed = 2;

    private readonly PublishedBudget _budget;
    private readonly Explanation _explanation;
    private readonly Transcript _transcript;

    private ReasonWording(PublishedBudget budget, Explanation explanation)
    {
        _budget = budget;
        _explanation = explanation;
        _transcript = budget.Result.Details!.Transcript;
    }

    private string Cost => Money(_explanation.Cost);

    private string Support => Money(_explanation.Support);

    private string Shortfall => Money(_explanation.Shortfall);

    /// <summary>What its supporters had left of their shares.</summary>
    private string Kept => Money(_explanation.Money!.Kept);

    /// <summary>Only for the reasons that one round settles.</summary>
    private int DecidingRoundIndex => _explanation.Round!.Value;

    private int DecidingRoundNumber => RoundNumber.FromIndex(DecidingRoundIndex);

    public static List<string> Paragraphs(PublishedBudget budget, Explanation explanation)
    {
        var paragraphs = new ReasonWording(budget, explanation).AllParagraphs();
        return [.. paragraphs.OfType<string>()];
    }

    /// <summary>The first paragraph can stand alone.</summary>
    public static string FirstParagraph(PublishedBudget budget, Explanation explanation) =>
        Paragraphs(budget, explanation)[0];

    private static string Paragraph(params string?[] sentences) => string.Join(' ', sentences.OfType<string>());

    private string?[] AllParagraphs() =>
        _explanation.Reason switch
        {
            Reason.Free => [ReasonText.Free],
            Reason.Support => [ReasonText.Support.With(DecidingRoundNumber, Support, Cost)],
            Reason.Transfers => [ReasonText.Transfers.With(DecidingRoundNumber, Support, Cost, Shortfall)],
            Reason.EqualShares => [ReasonText.EqualShares.With(DecidingRoundNumber, Kept, Cost)],
            Reason.Remainder => [Paragraph(PaidFromRemainder(), ReasonText.ChosenAsClosest)],
            Reason.Revived => [Paragraph(PaidFromRemainder(), ReasonText.ChosenAsLastDropped)],
            Reason.FilledUp => [Paragraph(PaidFromRemainder(), ReasonText.ChosenByVotes)],
            Reason.Ranked => [Paragraph(ItsRank(), FittedAtItsTurn())],
            Reason.BestSet => [ReasonText.BestSet.With(Cost)],
            Reason.TooDear => [ReasonText.TooDear.With(Cost, Shortfall)],
            Reason.ShortOfMoney =>
            [
                Paragraph(WhatSupportersHad(), WhatSupportersPaidFor(), HowFarItFellShort()),
                .. WhyTheRemainderDidNotPay(),
                TieItLost(),
            ],
            Reason.Eliminated =>
            [
                Paragraph(WhatSupportersHad(), WhatSupportersPaidFor(), WhenItWasDropped()),
                TieItLost(),
                .. WhyTheRemainderDidNotPay(),
            ],
            Reason.PassedOver =>
            [
                Paragraph(ItsRank(), DidNotFitAtItsTurn()),
                Paragraph(DearestEarlierWinners(), CheaperProjectsWonAfter(DecidingRoundIndex), TieItLost()),
            ],
            Reason.OutsideBestSet => [ReasonText.OutsideBestSet.With(Cost)],
            Reason.LostToRival => [Paragraph(RivalThatWon(), TieItLost())],
            Reason.Withdrawn when _transcript.Options.Rule == Rule.Wm =>
            [
                ReasonText.WithdrawnVotes,
                WhyItWasWithdrawn(),
            ],
            Reason.Withdrawn => [ReasonText.Withdrawn, WhyItWasWithdrawn()],
            Reason.TooFewSupporters => [TooFewSupporters()],
            Reason.TooFewPoints => [TooFewPoints()],
            Reason.NotReached => [WhereTheCountStopped()],
            _ => [ReasonText.NoBallots],
        };

    private string PaidFromRemainder()
    {
        var fromRemainder = _explanation.FromRemainder;
        var fromSupporters = _explanation.Cost - fromRemainder;
        return fromSupporters == 0
            ? ReasonText.RemainderOnly.With(DecidingRoundNumber, Cost)
            : ReasonText.Remainder.With(DecidingRoundNumber, Money(fromSupporters), Cost, Money(fromRemainder));
    }

    private string ItsRank() =>
        _transcript.Options.Rule == Rule.Wm
            ? ReasonText.RankByVotes.With(_explanation.Rank, _transcript.Projects[_explanation.Project].Points)
            : ReasonText.RankBySupport.With(_explanation.Rank, Support);

    private string FittedAtItsTurn()
    {
        var leftAtItsTurn = _transcript.Rounds[DecidingRoundIndex].Left + _explanation.Cost;
        return ReasonText.Fitted.With(Money(leftAtItsTurn), Cost);
    }

    private string DidNotFitAtItsTurn()
    {
        var leftAtItsTurn = _explanation.Cost - _explanation.Shortfall;
        return ReasonText.PassedOver.With(Money(leftAtItsTurn), Shortfall, Cost);
    }

    private string DearestEarlierWinners()
    {
        var earlierWinners = _transcript
            .Funded.Where(place => _transcript.Projects[place].Round < DecidingRoundIndex)
            .Select(place => new SupportersPayment(place, _transcript.Projects[place].Cost))
            .Where(winner => winner.Amount > 0)
            .OrderByDescending(winner => winner.Amount);
        return ReasonText.WentAhead.With(NamesAndAmounts(earlierWinners));
    }

    private string WhatSupportersHad()
    {
        if (_explanation.Supporters == 0)
        {
            return ReasonText.NobodyChoseIt.With(Cost);
        }

        var theirShares = _explanation.Money!.Started;
        var sentence = theirShares < _explanation.Cost ? ReasonText.HeldTooLittle : ReasonText.Held;
        return sentence.With(Cost, Money(theirShares));
    }

    private string? WhatSupportersPaidFor()
    {
        var money = _explanation.Money;
        if (money is null || money.Payments.Count == 0)
        {
            return null;
        }

        var sentence = money.Payments.Count > MostWinnersNamed ? ReasonText.PaidMostlyFor : ReasonText.PaidFor;
        return sentence.With(Money(money.Started - money.Kept), NamesAndAmounts(money.Payments));
    }

    private string? HowFarItFellShort()
    {
        if (_explanation.Supporters == 0 || _explanation.Shortfall == 0)
        {
            return null;
        }

        var paidForOthers = _explanation.Money?.Payments.Count > 0;
        return paidForOthers ? ReasonText.KeptTooLittle.With(Kept, Shortfall) : ReasonText.FellShort.With(Shortfall);
    }

    private string WhenItWasDropped() => ReasonText.Eliminated.With(DecidingRoundNumber, Support, Shortfall);

    /// <summary>Whole paragraphs, about the round after which the project no longer fitted in the budget.</summary>
    private string[] WhyTheRemainderDidNotPay()
    {
        if (_explanation.LastChance is not { } lastChance)
        {
            return [];
        }

        var left = Money(lastChance.Left);
        var cheaperWon = CheaperProjectsWonAfter(lastChance.Round);

        // Only a round that shared out the remainder by amounts has two amounts to compare.
        if (lastChance.Own is { } ownAmount && lastChance.Winners is { } winnersAmount)
        {
            var comparison = ComparedWithWinner(lastChance.Round, lastChance.Winner, ownAmount, winnersAmount);
            return
            [
                Paragraph(ReasonText.RemainderOrder, WhatCountedForTheRemainder(ownAmount)),
                Paragraph(comparison, ReasonText.NoLongerFitted.With(left), cheaperWon),
            ];
        }

        var roundNumber = RoundNumber.FromIndex(lastChance.Round);
        var tooSmall = ReasonText.RemainderTooSmall.With(roundNumber, _budget.QuotedName(lastChance.Winner), left);
        var wentByVotes = _transcript.Rounds[lastChance.Round].Kind == StepKind.Ranked;
        return [Paragraph(tooSmall, wentByVotes ? ReasonText.ChosenByVotes : null, cheaperWon)];
    }

    private string? WhatCountedForTheRemainder(long ownAmount)
    {
        if (_transcript.Options.Remainder == Remainder.Support)
        {
            return ReasonText.RemainderCountsPlaced.With(Money(ownAmount));
        }

        return ownAmount < _explanation.Money!.Kept ? ReasonText.RemainderTookMore.With(Money(ownAmount)) : null;
    }

    private string ComparedWithWinner(int roundIndex, int winnersPlace, long ownAmount, long winnersAmount)
    {
        var roundNumber = RoundNumber.FromIndex(roundIndex);
        var winner = _budget.QuotedName(winnersPlace);
        var winnersCost = _transcript.Projects[winnersPlace].Cost;
        if (_transcript.Options.Rule.RanksByGap())
        {
            var ownGap = Money(_explanation.Cost - ownAmount);
            var winnersGap = Money(winnersCost - winnersAmount);
            return ReasonText.RemainderByGap.With(roundNumber, ownGap, winner, winnersGap);
        }

        var ownFraction = (double)ownAmount / _explanation.Cost;
        var winnersFraction = (double)winnersAmount / winnersCost;
        return ReasonText.RemainderByPart.With(roundNumber, ownFraction, winner, winnersFraction);
    }

    /// <summary>
    /// Answers the question that follows a popular loss: why did projects with fewer supporters win after it?
    /// </summary>
    private string? CheaperProjectsWonAfter(int roundIndex)
    {
        var laterWinners = _transcript
            .Rounds.Skip(roundIndex + 1)
            .Where(round => round.Funds())
            .Select(round => _transcript.Projects[round.Project]);
        return laterWinners.Any(winner => winner.Supporters < _explanation.Supporters) ? ReasonText.CheaperWon : null;
    }

    private string? TieItLost()
    {
        if (_explanation.Tie is not { } tie)
        {
            return null;
        }

        var sentence = tie.Because switch
        {
            TieBreak.Supporters => ReasonText.TieSupporters,
            TieBreak.Cost => ReasonText.TieCost,
            _ => ReasonText.TiePlace,
        };
        return sentence.With(RoundNumber.FromIndex(tie.Round), _budget.QuotedName(tie.To));
    }

    private string RivalThatWon() =>
        ReasonText.Rival.With(_budget.QuotedName(_explanation.Rival!.Value), DecidingRoundNumber);

    private string? WhyItWasWithdrawn()
    {
        var project = _budget.Projects[_explanation.Project];
        var withdrawal = _budget.Election.Changes.LastOrDefault(change =>
            change.Kind == PublicChangeKind.ProjectWithdrawn && change.ProjectId == project.Id
        );
        return withdrawal is null ? null : ReasonText.WithdrawnBecause.With(withdrawal.Reason);
    }

    private string TooFewSupporters() =>
        ReasonText.TooFewSupporters.With(_explanation.Supporters, _transcript.Options.MinimumSupporters);

    private string TooFewPoints() =>
        ReasonText.TooFewPoints.With(
            _transcript.Projects[_explanation.Project].Points,
            _transcript.Options.MinimumPoints
        );

    private string WhereTheCountStopped()
    {
        var last = _transcript.Rounds[DecidingRoundIndex];
        var misfitsCost = Money(_transcript.Projects[last.Project].Cost);
        return ReasonText.NotReached.With(_budget.QuotedName(last.Project), misfitsCost, Money(last.Left));
    }

    private string NamesAndAmounts(IEnumerable<SupportersPayment> payments)
    {
        var named = payments
            .Take(MostWinnersNamed)
            .Select(payment => $"{_budget.QuotedName(payment.Winner)} ({Money(payment.Amount)})");
        return ResultWording.JoinWithAnd(named);
    }

    private string Money(long hundredths) => _budget.Money(hundredths);
}
