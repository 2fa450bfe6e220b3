using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>The pages that anyone may read without signing in.</summary>
internal static class BrowsingEndpoints
{
    public static async Task<IResult> FrontAsync(ElectionCatalog catalog, TimeProvider clock) =>
        Page.Show<FrontPage>(
            new
            {
                Town = await catalog.TownAsync(),
                Elections = await catalog.ListAsync(),
                Now = clock.GetUtcNow(),
            }
        );

    public static async Task<IResult> ElectionAsync(BallotVisit visit, Headcounts headcounts)
    {
        var counts = visit.Phase != Phase.Upcoming && !visit.Election.IsImported;
        return Page.Show<ElectionHome>(
            new { Visit = visit, Turnout = counts ? await headcounts.TurnoutAsync(visit.Election) : (int?)null }
        );
    }

    public static async Task<IResult> ProjectsAsync(BallotVisit visit, CardShelf shelf)
    {
        var budget = Draft.Number(visit.Http.Request.Query["budget"]) is { } id
            ? visit.BudgetAt(id)
            : visit.Election.Budgets.FirstOrDefault() ?? throw BallotVisit.NotFound();
        return Page.Show<ProjectsPage>(
            new
            {
                Visit = visit,
                Budget = budget,
                Deck = await shelf.DeckAsync(visit.Election, budget, forBallot: false),
                Seed = VoterDevice.OrderSeed(visit.Http, visit.Election),
            }
        );
    }

    public static async Task<IResult> ProjectAsync(BallotVisit visit, int projectId, Headcounts headcounts)
    {
        var project = visit
            .Election.Budgets.SelectMany(budget => budget.Projects)
            .FirstOrDefault(project => project.Id == projectId);
        if (project is null)
        {
            return TypedResults.NotFound();
        }

        // A visitor who came by a shared link needs a first cookie, or the page's form would count as foreign.
        VoterDevice.OrderSeed(visit.Http, visit.Election);
        var budget = visit.BudgetAt(project.BudgetId);
        var voters = await headcounts.ExpectedVotersAsync(visit.Election, budget);
        return Page.Show<ProjectPage>(
            new
            {
                Visit = visit,
                Budget = budget,
                Project = project,
                Voters = voters,
            }
        );
    }
}
