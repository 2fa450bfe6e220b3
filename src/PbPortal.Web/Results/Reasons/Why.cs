using PbPortal.Counting;
using PbPortal.Elections;
using PbPortal.Elections.Explaining;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Results.Reasons;

/// <summary>An explanation in the reader's words.</summary>
internal sealed class Why
{
    private const int MostNamed = 2;

    private readonly PublishedBudget _budget;
    private readonly Explanation _why;
    private readonly Transcript _count;

    private Why(PublishedBudget budget, Explanation why) =>
        (_budget, _why, _count) = (budget, why, budget.Result.Count!.Transcript);

    private string Cost => Money(_why.Cost);

    private int? Round => _why.Round + 1;

    /// <summary>The whole reason. The first paragraph can stand alone.</summary>
    public static List<string> Paragraphs(PublishedBudget budget, Explanation why) =>
        [
            .. new Why(budget, why)
                .Tell()
                .Select(sentences => string.Join(' ', sentences.OfType<string>()))
                .Where(paragraph => paragraph.Length > 0),
        ];

    /// <summary>For a loser whose reason takes some arithmetic: the gist of it, with no amounts.</summary>
    public static string? Gist(Explanation why) =>
        why switch
        {
            { Reason: Reason.ShortOfMoney or Reason.Eliminated, Supporters: > 0 } when why.Money!.Started < why.Cost =>
                WhyText.GistTooFewForCost,
            { Reason: Reason.ShortOfMoney, Money.Payments.Count: > 0 } => WhyText.GistSpentElsewhere,
            { Reason: Reason.Eliminated } => WhyText.GistDropped,
            { Reason: Reason.PassedOver } => WhyText.GistPassedOver,
            _ => null,
        };

    /// <summary>One line about a loser, for a list.</summary>
    public static string Brief(PublishedBudget budget, Explanation why) =>
        why switch
        {
            { Reason: Reason.ShortOfMoney, Supporters: > 0, Shortfall: > 0 } => WhyText.Brief.With(
                budget.Money(why.Money!.Kept),
                budget.Money(why.Shortfall)
            ),
            { Reason: Reason.Eliminated } => WhyText.BriefEliminated.With(why.Round + 1, budget.Money(why.Shortfall)),
            _ => Paragraphs(budget, why)[0],
        };

    /// <summary>A few words on how a winner won.</summary>
    public static string Tag(Explanation why) =>
        why.Reason switch
        {
            _ when why.IsFromRemainder => WhyText.TagRemainder,
            Reason.Free => WhyText.TagFree,
            Reason.Transfers => WhyText.TagTransfers,
            Reason.Ranked => WhyText.TagRanked.With(why.Rank),
            Reason.BestSet => WhyText.TagBestSet,
            _ => WhyText.TagSupport,
        };

    private string?[][] Tell() =>
        _why.Reason switch
        {
            Reason.Free =>
            [
                [WhyText.Free],
            ],
            Reason.Support =>
            [
                [WhyText.Support.With(Round, Money(_why.Support), Cost)],
            ],
            Reason.Transfers =>
            [
                [WhyText.Transfers.With(Round, Money(_why.Support), Cost, Money(_why.Shortfall))],
            ],
            Reason.EqualShares =>
            [
                [WhyText.EqualShares.With(Round, Money(_why.Money!.Kept), Cost)],
            ],
            Reason.Remainder =>
            [
                [FromRemainder(), WhyText.ChosenAsClosest],
            ],
            Reason.Revived =>
            [
                [FromRemainder(), WhyText.ChosenAsLastDropped],
            ],
            Reason.FilledUp =>
            [
                [FromRemainder(), WhyText.ChosenByVotes],
            ],
            Reason.Ranked =>
            [
                [Rank(), WhyText.Fitted.With(Money(_count.Rounds[_why.Round!.Value].Left + _why.Cost), Cost)],
            ],
            Reason.BestSet =>
            [
                [WhyText.BestSet.With(Cost)],
            ],
            Reason.TooDear =>
            [
                [WhyText.TooDear.With(Cost, Money(_why.Shortfall))],
            ],
            Reason.ShortOfMoney =>
            [
                [Held(), PaidFor(), FellShort()],
                .. Squeeze(),
                [Tie()],
            ],
            Reason.Eliminated =>
            [
                [Held(), PaidFor(), WhyText.Eliminated.With(Round, Money(_why.Support), Money(_why.Shortfall))],
                [Tie()],
                .. Squeeze(),
            ],
            Reason.PassedOver =>
            [
                [Rank(), PassedOver()],
                [WentAhead(), CheaperWon(_why.Round!.Value), Tie()],
            ],
            Reason.OutsideBestSet =>
            [
                [WhyText.OutsideBestSet.With(Cost)],
            ],
            Reason.LostToRival =>
            [
                [WhyText.Rival.With(_budget.Quoted(_why.Rival!.Value), Round), Tie()],
            ],
            Reason.Withdrawn =>
            [
                [WhyText.Withdrawn],
                [WithdrawnBecause()],
            ],
            Reason.TooFewSupporters =>
            [
                [WhyText.TooFewSupporters.With(_why.Supporters, _count.Options.MinimumSupporters)],
            ],
            _ =>
            [
                [WhyText.NoBallots],
            ],
        };

    private string Money(long hundredths) => _budget.Money(hundredths);

    private string Named(IEnumerable<Flow> flows) =>
        Wording.Listed(flows.Take(MostNamed).Select(flow => $"{_budget.Quoted(flow.Winner)} ({Money(flow.Amount)})"));

    private string FromRemainder() =>
        _why.FromRemainder == _why.Cost
            ? WhyText.RemainderOnly.With(Round, Cost)
            : WhyText.Remainder.With(Round, Money(_why.Cost - _why.FromRemainder), Cost, Money(_why.FromRemainder));

    private string Rank() =>
        _count.Options.Rule == Rule.Wm
            ? WhyText.RankByVotes.With(_why.Rank, _count.Projects[_why.Project].Points)
            : WhyText.RankBySupport.With(_why.Rank, Money(_why.Support));

    private string PassedOver() =>
        WhyText.PassedOver.With(Money(_why.Cost - _why.Shortfall), Money(_why.Shortfall), Cost);

    private string Held() =>
        _why.Supporters == 0
            ? WhyText.NobodyChoseIt.With(Cost)
            : (_why.Money!.Started < _why.Cost ? WhyText.HeldTooLittle : WhyText.Held).With(
                Cost,
                Money(_why.Money.Started)
            );

    private string? PaidFor() =>
        _why.Money is { Payments.Count: > 0 and var winners } money
            ? (winners > MostNamed ? WhyText.PaidMostlyFor : WhyText.PaidFor).With(
                Money(money.Started - money.Kept),
                Named(money.Payments)
            )
            : null;

    private string? FellShort() =>
        _why switch
        {
            { Supporters: 0 } or { Shortfall: 0 } => null,
            { Money.Payments.Count: > 0 } => WhyText.KeptTooLittle.With(Money(_why.Money.Kept), Money(_why.Shortfall)),
            _ => WhyText.FellShort.With(Money(_why.Shortfall)),
        };

    private string?[][] Squeeze()
    {
        if (_why.Squeeze is not var (round, winner, left, own, winners))
        {
            return [];
        }

        if (own is null || winners is null)
        {
            var squeezed = WhyText.Squeezed.With(round + 1, _budget.Quoted(winner), Money(left));
            return
            [
                [
                    squeezed,
                    _count.Rounds[round].Kind == StepKind.Ranked ? WhyText.ChosenByVotes : null,
                    CheaperWon(round),
                ],
            ];
        }

        var winnersCost = _count.Projects[winner].Cost;
        var compared = _count.Options.Rule.RanksByGap()
            ? WhyText.RemainderByGap.With(
                round + 1,
                Money(_why.Cost - own.Value),
                _budget.Quoted(winner),
                Money(winnersCost - winners.Value)
            )
            : WhyText.RemainderByPart.With(
                round + 1,
                (double)own / _why.Cost,
                _budget.Quoted(winner),
                (double)winners / winnersCost
            );
        var basis =
            _count.Options.Remainder == Remainder.Support ? WhyText.RemainderCountsPlaced
            : own < _why.Money!.Kept ? WhyText.RemainderTookMore
            : null;
        return
        [
            [WhyText.RemainderOrder, basis?.With(Money(own.Value))],
            [compared, WhyText.SqueezedByIt.With(Money(left)), CheaperWon(round)],
        ];
    }

    /// <summary>
    /// Answers the question that follows a popular loss: why did projects with fewer supporters win after it?
    /// </summary>
    private string? CheaperWon(int after) =>
        _count
            .Rounds.Skip(after + 1)
            .Any(round => round.Funds() && _count.Projects[round.Project].Supporters < _why.Supporters)
            ? WhyText.CheaperWon
            : null;

    private string WentAhead() =>
        WhyText.WentAhead.With(
            Named(
                _count
                    .Funded.Where(winner =>
                        _count.Projects[winner] is { Cost: > 0 } project && project.Round < _why.Round
                    )
                    .Select(winner => new Flow(winner, _count.Projects[winner].Cost))
                    .OrderByDescending(flow => flow.Amount)
            )
        );

    private string? Tie() =>
        _why.Tie is var (round, to, because)
            ? (
                because switch
                {
                    TieBreak.Supporters => WhyText.TieSupporters,
                    TieBreak.Cost => WhyText.TieCost,
                    _ => WhyText.TiePlace,
                }
            ).With(round + 1, _budget.Quoted(to))
            : null;

    private string? WithdrawnBecause() =>
        _budget.Election.Changes.FindLast(change =>
            change.Kind == PublicChangeKind.ProjectWithdrawn && change.ProjectId == _budget.Projects[_why.Project].Id
        )
            is { } withdrawal
            ? WhyText.WithdrawnBecause.With(withdrawal.Reason)
            : null;
}
