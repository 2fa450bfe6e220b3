using PbPortal.Elections;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results.Reasons;

/// <summary>Why a project won or lost, in a line or less. <see cref="ReasonWording"/> tells it in full.</summary>
internal static class ReasonSummary
{
    /// <summary>A few words on how a winner won.</summary>
    public static string WinnerTag(Explanation explanation)
    {
        if (explanation.IsFromRemainder)
        {
            return ReasonText.TagRemainder;
        }

        return explanation.Reason switch
        {
            Reason.Free => ReasonText.TagFree,
            Reason.Transfers => ReasonText.TagTransfers,
            Reason.Ranked => ReasonText.TagRanked.With(explanation.Rank),
            Reason.BestSet => ReasonText.TagBestSet,
            _ => ReasonText.TagSupport,
        };
    }

    /// <summary>One line about a loser, for a list.</summary>
    public static string LoserLine(PublishedBudget budget, Explanation explanation)
    {
        var shortfall = budget.Money(explanation.Shortfall);
        if (explanation.Reason == Reason.Eliminated)
        {
            return ReasonText.OneLineEliminated.With(RoundNumber.FromIndex(explanation.Round!.Value), shortfall);
        }

        var supportersFellShort = explanation.Supporters > 0 && explanation.Shortfall > 0;
        if (explanation.Reason == Reason.ShortOfMoney && supportersFellShort)
        {
            return ReasonText.OneLineShortOfMoney.With(budget.Money(explanation.Money!.Kept), shortfall);
        }

        return ReasonWording.FirstParagraph(budget, explanation);
    }

    /// <summary>The gist of a loss whose full reason takes some arithmetic. Null for any other project.</summary>
    public static string? WithoutAmounts(Explanation explanation)
    {
        var lackedMoney = explanation.Reason is Reason.ShortOfMoney or Reason.Eliminated;
        if (lackedMoney && CostMoreThanAllItsSupportersHad(explanation))
        {
            return ReasonText.GistTooFewForCost;
        }

        var paidForOthers = explanation.Money?.Payments.Count > 0;
        return explanation.Reason switch
        {
            Reason.ShortOfMoney when paidForOthers => ReasonText.GistSpentElsewhere,
            Reason.Eliminated => ReasonText.GistDropped,
            Reason.PassedOver => ReasonText.GistPassedOver,
            _ => null,
        };
    }

    private static bool CostMoreThanAllItsSupportersHad(Explanation explanation) =>
        explanation.Supporters > 0 && explanation.Money!.Started < explanation.Cost;
}
