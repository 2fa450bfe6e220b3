using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Mvc;
using PbPortal.Elections;
using PbPortal.Elections.Results;
using PbPortal.Elections.Storage;
using PbPortal.Web.Caching;
using PbPortal.Web.Citizens;
using PbPortal.Web.Results.Council;
using PbPortal.Web.Results.Overview;
using PbPortal.Web.Results.Reasons;
using PbPortal.Web.Results.Rounds;

namespace PbPortal.Web.Results;

/// <summary>The pages that are the same for every reader of a language, and so are cached.</summary>
internal sealed class ResultEndpoints(ElectionCatalog catalog, PublishedResults results, ResponseCache cache)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(ElectionPaths.Routes.Results, ShowResultsAsync);
        routes.MapGet(ElectionPaths.Routes.BudgetResult, ShowBudgetAsync);
        routes.MapGet(ElectionPaths.Routes.Round, ShowRoundAsync);
        routes.MapGet(ElectionPaths.Routes.ProjectResult, ShowProjectAsync);
        routes.MapGet(ElectionPaths.Routes.Council, ShowCouncilAsync);
        routes.MapGet(ElectionPaths.Routes.HowItWorks, ShowHowItWorksAsync);
    }

    private static BudgetResultPage? PageOfBudget(PublishedElection published, BudgetNumber budgetNumber)
    {
        var budget = published.BudgetNumbered(budgetNumber);
        return budget is null ? null : new BudgetResultPage { Budget = budget };
    }

    private static RoundPage? PageOfRound(PublishedElection published, BudgetNumber budgetNumber, int roundNumber)
    {
        var budget = published.BudgetNumbered(budgetNumber);
        if (budget?.Result.Details is null)
        {
            return null;
        }

        var rounds = budget.Result.Details.Transcript.Rounds;
        if (roundNumber < 1 || roundNumber > rounds.Count)
        {
            return null;
        }

        return new RoundPage { Budget = budget, RoundIndex = RoundNumber.ToIndex(roundNumber) };
    }

    private static ProjectResultPage? PageOfProject(PublishedElection published, ProjectId projectId)
    {
        foreach (var budget in published.Budgets)
        {
            foreach (var (place, project) in budget.Projects.Index())
            {
                if (project.Id == projectId)
                {
                    return new ProjectResultPage { Budget = budget, Place = place };
                }
            }
        }

        return null;
    }

    private Task<IResult> ShowResultsAsync(string slug) =>
        ShowPublishedAsync(slug, ElectionPaths.Results(slug), published => new ResultsPage { Published = published });

    private Task<IResult> ShowCouncilAsync(string slug) =>
        ShowPublishedAsync(slug, ElectionPaths.Council(slug), published => new CouncilPage { Published = published });

    private Task<IResult> ShowBudgetAsync(string slug, [FromRoute(Name = "number")] BudgetNumber budgetNumber)
    {
        var path = ElectionPaths.BudgetResult(slug, budgetNumber);
        return ShowPublishedAsync(slug, path, published => PageOfBudget(published, budgetNumber));
    }

    private Task<IResult> ShowRoundAsync(
        string slug,
        [FromRoute(Name = "number")] BudgetNumber budgetNumber,
        [FromRoute(Name = "round")] int roundNumber
    )
    {
        var path = ElectionPaths.Round(slug, budgetNumber, roundNumber);
        return ShowPublishedAsync(slug, path, published => PageOfRound(published, budgetNumber, roundNumber));
    }

    private Task<IResult> ShowProjectAsync(string slug, [FromRoute(Name = "id")] ProjectId projectId)
    {
        var path = ElectionPaths.ProjectResult(slug, projectId);
        return ShowPublishedAsync(slug, path, published => PageOfProject(published, projectId));
    }

    /// <summary>It shows no real ballots, so it does not wait for publication.</summary>
    private async Task<IResult> ShowHowItWorksAsync(string slug)
    {
        if (await catalog.FindPublicAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        Task<IComponent?> MakePage() => Task.FromResult<IComponent?>(new HowItWorksPage { Election = election });

        var response = await cache.PageAsync(election, ElectionPaths.HowItWorks(election.Slug), MakePage);
        return response.OrNotFound();
    }

    /// <summary>The page that <paramref name="pageOf"/> makes of the result, or 404 if it makes none.</summary>
    private async Task<IResult> ShowPublishedAsync(
        string slug,
        string path,
        Func<PublishedElection, IComponent?> pageOf
    )
    {
        if (await catalog.FindPublicAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        if (election.State != ElectionState.Published)
        {
            return Page.Show(new NotYetPublishedPage { Election = election });
        }

        var response = await cache.PageAsync(election, path, async () =>
        {
            var published = await results.OfAsync(election);
            return published is null ? null : pageOf(published);
        });
        return response.OrNotFound();
    }
}
