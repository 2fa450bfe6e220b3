using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Results;

internal static class Links
{
    /// <summary>
    /// With more projects than this over several budgets, each budget gets a page of its own, which a cheap phone can
    /// still show.
    /// </summary>
    private const int MostProjectsOnOnePage = 300;

    public static bool FitsOnOnePage(this Election election) =>
        election.Budgets.Count == 1 || election.Budgets.Sum(budget => budget.Projects.Count) <= MostProjectsOnOnePage;

    public static string ResultsLink(this Election election) => $"/e/{election.Slug}/results";

    public static string Anchor(this PublishedBudget budget, string part = "budget") => $"{part}-{budget.Number}";

    public static string Link(this PublishedBudget budget) =>
        budget.Election switch
        {
            { Budgets.Count: 1 } election => election.ResultsLink(),
            var election when election.FitsOnOnePage() => $"{election.ResultsLink()}#{budget.Anchor()}",
            _ => budget.Under(""),
        };

    public static string ProjectLink(this PublishedBudget budget, int place) =>
        $"{budget.Election.ResultsLink()}/projects/{budget.Projects[place].Id}";

    public static string RoundLink(this PublishedBudget budget, int index) => budget.Under($"/rounds/{index + 1}");

    public static string MadeUpCoinLink(this PublishedBudget budget) => budget.Under("/coin");

    public static string BallotsLink(this PublishedBudget budget) => budget.Under("/ballots.pb");

    private static string Under(this PublishedBudget budget, string rest) =>
        $"{budget.Election.ResultsLink()}/budgets/{budget.Number}{rest}";
}
