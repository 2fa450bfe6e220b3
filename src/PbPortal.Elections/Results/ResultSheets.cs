using PbPortal.Counting;
using PbPortal.Formats.Record;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Results;

/// <summary>
/// A result as spreadsheets. Headers are fixed English, for scripts; texts are in the election's main language.
/// </summary>
internal static class ResultSheets
{
    private static readonly string[] ProjectHeaders =
    [
        "Budget",
        "Id",
        "Name",
        "Category",
        "Cost",
        "Currency",
        "Funded",
        "Order",
        "Reason",
        "Supporters",
        "Points",
        "First support",
        "From remainder",
        "Shortfall",
    ];

    private static readonly string[] BudgetHeaders =
    [
        "Budget",
        "Amount",
        "Spent",
        "Left",
        "Currency",
        "Rule",
        "Voters",
        "Ballots",
        "Paper ballots",
        "Spoiled",
        "Discrepancy",
        "Record fingerprint",
    ];

    /// <summary>
    /// A row for each project, winners first. Where too few voted, the cells about the count are empty.
    /// </summary>
    public static Worksheet Projects(PublishedElection published) =>
        new("Projects", ProjectHeaders, published.Budgets.SelectMany(ProjectRows));

    public static Worksheet Budgets(PublishedElection published) =>
        new("Budgets", BudgetHeaders, published.Budgets.Select(budget => BudgetRow(published, budget)));

    private static object?[] BudgetRow(PublishedElection published, PublishedBudget budget)
    {
        var turnout = budget.Result.Turnout;
        return
        [
            budget.Budget.Name.Main,
            Units.Of(budget.Budget.Amount),
            Units.Of(budget.Result.Spent),
            Units.Of(budget.Left),
            published.Election.Currency,
            published.Election.Rule.Name(),
            turnout.Voters,
            turnout.Ballots(),
            turnout.Paper,
            turnout.Spoiled,
            turnout.Discrepancy,
            published.Fingerprint,
        ];
    }

    private static IEnumerable<object?[]> ProjectRows(PublishedBudget budget)
    {
        var winnersFirst = budget.Result.Funded.Concat(budget.Unfunded());
        return winnersFirst.Select((place, index) => ProjectRow(budget, place, order: index + 1));
    }

    private static object?[] ProjectRow(PublishedBudget budget, int place, int order)
    {
        var project = budget.Projects[place];
        var explanation = budget.Explain(place);
        var counted = budget.Result.Details?.Transcript.Projects[place];
        return
        [
            budget.Budget.Name.Main,
            project.Code,
            project.Name.Main,
            project.Category.Main,
            Units.Of(project.Cost),
            budget.Election.Currency,
            budget.IsFunded(place),
            explanation is { IsFunded: true } ? order : null,
            explanation?.Reason.Name(),
            counted?.Supporters,
            counted?.Points,
            counted is null ? null : Units.Of(Rounding.To(counted.FirstSupport, Rounding.Hundredth)),
            FromRemainderOf(explanation, budget.Election.Rule),
            ShortfallOf(explanation),
        ];
    }

    private static decimal? FromRemainderOf(Explanation? explanation, Rule rule)
    {
        if (explanation is null || !explanation.IsFunded)
        {
            return null;
        }

        return rule.ChargesVoters() ? Units.Of(explanation.FromRemainder) : null;
    }

    private static decimal? ShortfallOf(Explanation? explanation)
    {
        if (explanation is null || explanation.IsFunded)
        {
            return null;
        }

        return explanation.Shortfall > 0 ? Units.Of(explanation.Shortfall) : null;
    }
}
