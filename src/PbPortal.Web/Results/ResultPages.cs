using Microsoft.AspNetCore.Components;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;
using PbPortal.Web.Results.Overview;
using PbPortal.Web.Results.Reasons;
using PbPortal.Web.Results.Rounds;

namespace PbPortal.Web.Results;

/// <summary>The pages that are the same for every reader of a language.</summary>
internal sealed class ResultPages(ElectionCatalog catalog, PublishedResults results, ResponseCache cache)
{
    public static readonly string[] GetAndHead = [HttpMethods.Get, HttpMethods.Head];

    public void Map(RouteGroupBuilder election)
    {
        election.MapMethods("/results", GetAndHead, (string slug) =>
            ShowAsync<ResultsPage>(slug, default, published => new() { ["Published"] = published })
        );

        election.MapMethods("/results/budgets/{number:int}", GetAndHead, (string slug, int number) =>
            ShowAsync<BudgetPage>(slug, (number, 0), published =>
                published.BudgetNumbered(number) is { } budget ? new() { ["Budget"] = budget } : null
            )
        );

        election.MapMethods(
            "/results/budgets/{number:int}/rounds/{round:int}",
            GetAndHead,
            (string slug, int number, int round) =>
                ShowAsync<RoundPage>(slug, (number, round), published =>
                    published.BudgetNumbered(number) is { Result.Count.Transcript.Rounds.Count: var rounds } budget
                    && round >= 1
                    && round <= rounds
                        ? new() { ["Budget"] = budget, ["Index"] = round - 1 }
                        : null
                )
        );

        election.MapMethods("/results/projects/{id:int}", GetAndHead, (string slug, int id) =>
            ShowAsync<ProjectResultPage>(slug, (id, 0), published =>
                published.Budgets.FirstOrDefault(budget => budget.Projects.Any(project => project.Id == id))
                    is { } budget
                    ? new()
                    {
                        ["Budget"] = budget,
                        ["Place"] = budget.Budget.Projects.FindIndex(project => project.Id == id),
                    }
                    : null
            )
        );

        election.MapMethods("/how-it-works", GetAndHead, async (string slug) =>
            await catalog.FindAsync(slug) is { } found
                ? await cache.PageAsync<HowItWorksPage>(found, default, () =>
                    Task.FromResult<Dictionary<string, object?>?>(new() { ["Election"] = found })
                )
                : TypedResults.NotFound()
        );
    }

    private async Task<IResult> ShowAsync<TPage>(
        string slug,
        (int, int) which,
        Func<PublishedElection, Dictionary<string, object?>?> parameters
    )
        where TPage : IComponent =>
        await catalog.FindAsync(slug) switch
        {
            null => TypedResults.NotFound(),
            { State: not ElectionState.Published } election => Page.Show<PendingPage>(new { Election = election }),
            var election => await cache.PageAsync<TPage>(election, which, async () =>
                await results.OfAsync(election) is { } published ? parameters(published) : null
            ),
        };
}
