using System.ComponentModel;
using PbPortal.Counting;
using PbPortal.Elections.Explaining;
using PbPortal.Elections.Results;
using PbPortal.Formats.Record;
using PbPortal.Web.Results;

namespace PbPortal.Web.Api;

internal sealed record ResultsJson(
    string Slug,
    string Currency,
    Rule Rule,
    [property: Description("The SHA-256 of the record's manifest.")] string Fingerprint,
    [property: Description("The people who voted on at least one budget. Null for several imported files.")]
        int? Voters,
    IReadOnlyList<BudgetResultJson> Budgets
)
{
    public static ResultsJson Of(PublishedElection published) =>
        new(
            published.Election.Slug,
            published.Election.Currency,
            published.Election.Rule,
            published.Fingerprint,
            published.Voters,
            [.. published.Budgets.Select(BudgetResultJson.Of)]
        );
}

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
    IReadOnlyList<ProjectResultJson> Projects,
    [property: Description("Most votes and Equal Shares on the same ballots. They appear shortly after publication.")]
        IReadOnlyList<ComparisonJson> Comparisons
)
{
    public static BudgetResultJson Of(PublishedBudget budget)
    {
        string[] Ids(IEnumerable<int> places) => [.. places.Select(place => budget.Projects[place].Code)];

        var (result, count) = (budget.Result, budget.Result.Count);
        return new BudgetResultJson(
            budget.Number,
            budget.Budget.Name.Main,
            Units.Of(budget.Budget.Amount),
            Ids(result.Funded),
            Units.Of(result.Spent),
            Units.Of(budget.Left),
            result.Turnout.Ballots(),
            result.Turnout,
            count is null,
            count is null ? null : Units.Of(count.Transcript.Purse),
            count is null ? null : MetricsDocument.Of(count.Analysis.Metrics),
            count is null
                ? []
                : [.. budget.Projects.Select((_, place) => ProjectResultJson.Of(budget, budget.Explain(place)!))],
            [
                .. from rule in RuleComparer.PublicRules
                let outcome = budget.Under(rule)?.Outcome
                where rule != budget.Election.Rule && outcome is not null
                select new ComparisonJson(
                    rule,
                    Ids(outcome.Funded),
                    Units.Of(outcome.Spent),
                    MetricsDocument.Of(outcome.Metrics)
                ),
            ]
        );
    }
}

internal sealed record ProjectResultJson(
    string Id,
    bool Funded,
    [property: Description("Why it won or lost, such as support, transfers, remainder, shortOfMoney or withdrawn.")]
        string Reason,
    int Supporters,
    [property: Description("The path of the page that explains it.")] string Page
)
{
    public static ProjectResultJson Of(PublishedBudget budget, Explanation why) =>
        new(
            budget.Projects[why.Project].Code,
            why.IsFunded,
            why.Reason.Name(),
            why.Supporters,
            budget.ProjectLink(why.Project)
        );
}

internal sealed record ComparisonJson(Rule Rule, IReadOnlyList<string> Funded, decimal Spent, MetricsDocument Metrics);
