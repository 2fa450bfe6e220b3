using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>The pages that anyone may read without signing in.</summary>
internal static class BrowsingEndpoints
{
    public static async Task<IResult> FrontAsync(ElectionCatalog catalog, TimeProvider clock)
    {
        var page = new FrontPage
        {
            Town = await catalog.TownAsync(),
            Elections = await catalog.ListAsync(),
            Now = clock.GetUtcNow(),
        };
        return Page.Show(page);
    }

    public static async Task<IResult> ElectionAsync(BallotVisit visit, Headcounts headcounts)
    {
        var hasTurnout = visit.Phase != Phase.Upcoming && !visit.Election.IsImported;
        int? turnout = hasTurnout ? await headcounts.TurnoutAsync(visit.Election) : null;
        return Page.Show(new ElectionHome { Visit = visit, Turnout = turnout });
    }

    public static async Task<IResult> ProjectsAsync(BallotVisit visit, ProjectCardCache cards)
    {
        var budget = BudgetAskedFor(visit);
        var page = new ProjectsPage
        {
            Visit = visit,
            Budget = budget,
            Cards = await cards.GetAsync(visit.Election, budget, forBallot: false),
            OrderSeed = VoterDevice.EnsureOrderSeed(visit.Http, visit.Election),
        };
        return Page.Show(page);
    }

    public static async Task<IResult> ProjectAsync(BallotVisit visit, ProjectId projectId, Headcounts headcounts)
    {
        var project = visit.Election.FindProject(projectId);
        if (project is null)
        {
            return TypedResults.NotFound();
        }

        // A visitor who came by a shared link needs a first cookie, or the page's form would count as foreign.
        VoterDevice.EnsureOrderSeed(visit.Http, visit.Election);
        var budget = visit.BudgetWithId(project.BudgetId);
        var page = new ProjectPage
        {
            Visit = visit,
            Budget = budget,
            Project = project,
            ExpectedVoters = await headcounts.ExpectedVotersAsync(visit.Election, budget),
        };
        return Page.Show(page);
    }

    private static Budget BudgetAskedFor(BallotVisit visit)
    {
        if (WholeNumber.Parse(visit.Http.Request.Query["budget"]) is { } budgetId)
        {
            return visit.BudgetWithId(budgetId);
        }

        return visit.Election.Budgets.FirstOrDefault() ?? throw BallotVisit.NotFound();
    }
}
