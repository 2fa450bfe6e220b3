using System.Globalization;
using PbPortal.Elections;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results;

/// <summary>How sets of winners compare, and whether one short-changes a group, in the reader's words.</summary>
internal static class FairnessWording
{
    private const long HundredthsInUnit = 100;

    public static string Percent(double fraction) => Rounded(fraction).ToString("P1", CultureInfo.CurrentCulture);

    /// <summary>On which measures another outcome does better than the published one, and on which worse.</summary>
    public static string Versus(PublishedBudget budget, MeasuredWinners published, MeasuredWinners other)
    {
        (string Name, double Lead)[] measures =
        [
            (ResultsText.OnSatisfaction, Lead(other.Metrics.Satisfaction, published.Metrics.Satisfaction)),
            (ResultsText.OnAnger, Lead(published.Metrics.Anger, other.Metrics.Anger)),
            (ResultsText.OnMoney, Lead(budget.MoneyOnChoices(other.Funded), budget.MoneyOnChoices(published.Funded))),
        ];
        var sentences = $"{Sentence(ResultsText.DoesBetter, 1)} {Sentence(ResultsText.DoesWorse, -1)}".Trim();
        return sentences.Length > 0 ? sentences : ResultsText.DoesAsWell;

        string? Sentence(string template, int sign)
        {
            var names = measures.Where(measure => Math.Sign(measure.Lead) == sign).Select(measure => measure.Name);
            return ResultWording.JoinWithAnd(names) is { Length: > 0 } list ? template.With(list) : null;
        }
    }

    public static string EjrPlus(PublishedBudget budget, Appraisal appraisal)
    {
        if (appraisal.ShortChanged is not { } group)
        {
            return ResultsText.NobodyShortChanged;
        }

        // Whole units read better, unless the reader's own sum would then no longer come out.
        var cost = budget.Projects[group.Project].Cost;
        var wholeShare = group.Share - (group.Share % HundredthsInUnit);
        var share = wholeShare >= group.MostGain + cost ? wholeShare : group.Share;

        // The exact gain is the sum of one ballot's winners, so it is kept back where the ballots are.
        var mostGain = budget.HasPublicBallots ? group.MostGain : share - cost;
        var template = group.MostGain == 0 ? ResultsText.ShortChangedOfAll : ResultsText.ShortChanged;
        var sentence = template.With(
            group.Voters,
            budget.QuotedName(group.Project),
            budget.Money(share),
            budget.Money(cost),
            budget.Money(mostGain)
        );
        return appraisal.ProjectsOwed > 1
            ? $"{sentence} {ResultsText.AlsoOwed.With(appraisal.ProjectsOwed - 1)}"
            : sentence;
    }

    /// <summary>As a table shows it, so that the words never contradict the figures.</summary>
    private static double Rounded(double fraction) => Math.Round(fraction, 3, MidpointRounding.AwayFromZero);

    private static double Lead(double one, double other) => Rounded(one) - Rounded(other);
}
