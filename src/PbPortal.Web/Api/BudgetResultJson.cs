using System.ComponentModel;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Api;

internal sealed record BudgetResultJson(
    int Number,
    string Name,
    decimal Amount,
    [property: Description("Project ids in the order of funding, or of the project list where winnersOnly is true.")]
        IReadOnlyList<string> Funded,
    decimal Spent,
    decimal Left,
    [property: Description("The ballots that went into the count.")] long Ballots,
    Turnout Turnout,
    [property: Description(
        "Fewer than 20 ballots were cast, so coin and metrics are null, and projects and comparisons are empty."
    )]
        bool WinnersOnly,
    [property: Description("What one voter's coin was worth.")] double? Coin,
    MetricsDocument? Metrics,
    [property: Description("The mean part of the budget that went to a voter's projects.")] double? MoneyOnChoices,
    [property: Description("True if no group is short-changed. Null until shortly after publication.")] bool? EjrPlus,
    IReadOnlyList<ProjectResultJson> Projects,
    [property: Description("Most votes, Equal Shares and MTC, but for the rule used. They appear after publication.")]
        IReadOnlyList<ComparisonJson> Comparisons
)
{
    public static BudgetResultJson Of(PublishedBudget budget)
    {
        var result = budget.Result;
        var count = result.Details;
        return new BudgetResultJson(
            Number: budget.Number.Value,
            Name: budget.Budget.Name.Main,
            Amount: Units.Of(budget.Budget.Amount),
            Funded: CodesOf(budget, result.Funded),
            Spent: Units.Of(result.Spent),
            Left: Units.Of(budget.Left),
            Ballots: result.Turnout.Ballots(),
            Turnout: result.Turnout,
            WinnersOnly: count is null,
            Coin: count is null ? null : Units.Of(count.Transcript.Purse),
            Metrics: count is null ? null : MetricsDocument.Of(count.Analysis.Metrics),
            MoneyOnChoices: count is null ? null : budget.MoneyOnChoices(result.Funded),
            EjrPlus: MeetsEjrPlus(budget, budget.Election.Rule),
            Projects: count is null ? [] : ProjectResultJson.AllOf(budget),
            Comparisons: ComparisonsOf(budget)
        );
    }

    private static List<ComparisonJson> ComparisonsOf(PublishedBudget budget)
    {
        List<ComparisonJson> comparisons = [];

        // MTC is last, because version 1.0 listed the others without it.
        var others = RuleComparer.PublicRules.Where(rule => rule != budget.Election.Rule);
        foreach (var rule in others.OrderBy(rule => rule == Rule.Mtc))
        {
            if (budget.ResultUnder(rule)?.Winners is { } other)
            {
                var funded = CodesOf(budget, other.Funded);
                var metrics = MetricsDocument.Of(other.Metrics);
                comparisons.Add(
                    new ComparisonJson(
                        rule,
                        funded,
                        Units.Of(other.Spent),
                        metrics,
                        budget.MoneyOnChoices(other.Funded),
                        MeetsEjrPlus(budget, rule)
                    )
                );
            }
        }

        return comparisons;
    }

    private static bool? MeetsEjrPlus(PublishedBudget budget, Rule rule) =>
        budget.AppraisalUnder(rule) is { } appraisal ? appraisal.ShortChanged is null : null;

    // What the API calls a project's id is the organiser's code for it, never its key or its place.
    private static string[] CodesOf(PublishedBudget budget, IEnumerable<int> places) =>
        [.. places.Select(place => budget.Projects[place].Code)];
}
