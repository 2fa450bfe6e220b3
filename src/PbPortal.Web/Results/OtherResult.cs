using PbPortal.Counting;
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
    /// <summary>Null until it is worked out.</summary>
    public Appraisal? Appraisal { get; init; }

    /// <summary>The outcome under any rule, the election's own included.</summary>
    public static OtherResult Under(PublishedBudget budget, Rule rule)
    {
        var comparison = budget.ResultUnder(rule);
        return new OtherResult(rule.Title(), comparison?.Winners, IsRefused: comparison?.Refusal is not null)
        {
            Appraisal = budget.AppraisalUnder(rule),
        };
    }

    /// <summary>Null unless an imported file names its winners.</summary>
    public static OtherResult? Official(PublishedBudget budget) =>
        budget.Result.Details?.Original is { } original
            ? new OtherResult(ResultsText.Original, original, IsRefused: false)
            {
                Appraisal = budget.AppraisalOfOriginal,
            }
            : null;

    public static List<OtherResult> AllOf(PublishedBudget budget)
    {
        var rules = RuleComparer.PublicRules.Where(rule => rule != budget.Election.Rule);
        var others = rules.Select(rule => Under(budget, rule));
        return Official(budget) is { } official ? [official, .. others] : [.. others];
    }
}
