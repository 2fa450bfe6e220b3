using PbPortal.Counting;
using PbPortal.Formats.Record;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Results;

/// <summary>
/// A result as spreadsheets. Headers are fixed English, for scripts; texts are in the election's main language.
/// </summary>
internal static class ResultSheets
{
    /// <summary>
    /// A row for each project, winners first. Where too few voted, the cells about the count are empty.
    /// </summary>
    public static Worksheet Projects(PublishedElection published) =>
        new(
            "Projects",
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
            ],
            published.Budgets.SelectMany(ProjectRows)
        );

    public static Worksheet Budgets(PublishedElection published) =>
        new(
            "Budgets",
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
            ],
            published.Budgets.Select(budget =>
                new object?[]
                {
                    budget.Budget.Name.Main,
                    Units.Of(budget.Budget.Amount),
                    Units.Of(budget.Result.Spent),
                    Units.Of(budget.Left),
                    published.Election.Currency,
                    published.Election.Rule.Name(),
                    budget.Result.Turnout.Voters,
                    budget.Result.Turnout.Ballots(),
                    budget.Result.Turnout.Paper,
                    budget.Result.Turnout.Spoiled,
                    budget.Result.Turnout.Discrepancy,
                    published.Fingerprint,
                }
            )
        );

    private static IEnumerable<object?[]> ProjectRows(PublishedBudget budget)
    {
        foreach (var (order, place) in budget.Result.Funded.Concat(budget.Unfunded()).Index())
        {
            var (project, why, counted) = (
                budget.Projects[place],
                budget.Explain(place),
                budget.Result.Count?.Transcript.Projects[place]
            );
            yield return
            [
                budget.Budget.Name.Main,
                project.Code,
                project.Name.Main,
                project.Category.Main,
                Units.Of(project.Cost),
                budget.Election.Currency,
                budget.IsFunded(place),
                why is { IsFunded: true } ? order + 1 : null,
                why?.Reason.Name(),
                counted?.Supporters,
                counted?.Points,
                counted is null ? null : Units.Of(Rounding.To(counted.FirstSupport, 1)),
                why is { IsFunded: true } && budget.Election.Rule.ChargesVoters() ? Units.Of(why.FromRemainder) : null,
                why is { IsFunded: false, Shortfall: > 0 } ? Units.Of(why.Shortfall) : null,
            ];
        }
    }
}
