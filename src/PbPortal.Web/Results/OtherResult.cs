using PbPortal.Elections.Results;

namespace PbPortal.Web.Results;

/// <summary>
/// What the public pages compare a budget's result with: another rule's count, or the winners that an imported file
/// names.
/// </summary>
/// <param name="Name">In the reader's language.</param>
/// <param name="Winners">Null while the rule is still counting, or if it refused.</param>
/// <param name="IsRefused">The rule could not count these ballots.</param>
internal sealed record OtherResult(string Name, MeasuredWinners? Winners, bool IsRefused)
{
    public static List<OtherResult> AllOf(PublishedBudget budget)
    {
        List<OtherResult> others = [];
        foreach (var rule in RuleComparer.PublicRules.Where(rule => rule != budget.Election.Rule))
        {
            var comparison = budget.ResultUnder(rule);
            others.Add(new OtherResult(rule.Title(), comparison?.Winners, IsRefused: comparison?.Refusal is not null));
        }

        if (budget.Result.Details?.Original is { } original)
        {
            others.Add(new OtherResult(ResultsText.Original, original, IsRefused: false));
        }

        return others;
    }
}
