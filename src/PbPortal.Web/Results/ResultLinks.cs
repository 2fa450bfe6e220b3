using PbPortal.Elections;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results;

/// <summary>
/// Links to the parts of a budget's result. A stored result has projects by their places and rounds by their indexes,
/// and these turn them into the ids and numbers that <see cref="ElectionPaths"/> takes.
/// </summary>
internal static class ResultLinks
{
    /// <summary>
    /// With more projects than this over several budgets, each budget gets a page of its own, which a cheap phone can
    /// still show.
    /// </summary>
    private const int MostProjectsOnOnePage = 300;

    public static bool FitsOnOnePage(this Election election) =>
        election.Budgets.Count == 1 || election.Budgets.Sum(budget => budget.Projects.Count) <= MostProjectsOnOnePage;

    /// <summary>The id of a heading in the budget's section, on a page that may have several budgets.</summary>
    public static string Anchor(this PublishedBudget budget, string heading = "budget") => $"{heading}-{budget.Number}";

    /// <summary>Where the budget's result is shown: on the election's page, or on a page of its own.</summary>
    public static string Link(this PublishedBudget budget)
    {
        var election = budget.Election;
        if (!election.FitsOnOnePage())
        {
            return ElectionPaths.BudgetResult(election.Slug, budget.Number);
        }

        var results = ElectionPaths.Results(election.Slug);
        return election.Budgets.Count == 1 ? results : $"{results}#{budget.Anchor()}";
    }

    public static string ProjectLink(this PublishedBudget budget, int place) =>
        ElectionPaths.ProjectResult(budget.Election.Slug, budget.Projects[place].Id);

    public static string RoundLink(this PublishedBudget budget, int roundIndex) =>
        ElectionPaths.Round(budget.Election.Slug, budget.Number, RoundNumber.FromIndex(roundIndex));

    public static string MadeUpCoinLink(this PublishedBudget budget) =>
        ElectionPaths.MadeUpCoin(budget.Election.Slug, budget.Number);

    public static string BallotsLink(this PublishedBudget budget) =>
        ElectionPaths.BallotsFile(budget.Election.Slug, budget.Number);
}
