using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;
using PbPortal.Web.Voting.Browsing;

namespace PbPortal.Web.Voting.Choosing;

/// <summary>The first step: ticking projects.</summary>
internal static class ChooseStep
{
    /// <summary>In the query, it makes the page say what is wrong with the number of her choices.</summary>
    private const string Check = "check";

    /// <summary>
    /// Takes her to the ballot that she has begun, or else the first that she has not cast, or else her receipt.
    /// </summary>
    public static async Task<IResult> StartAsync(BallotVisit visit, CardShelf shelf)
    {
        if (visit.Obstacle() is { } obstacle)
        {
            return obstacle;
        }

        var open = visit.Standing.Where(standing => !standing.HasVoted).Select(standing => standing.Budget).ToList();
        var begun = open.Find(visit.HasUncast)
            ?? visit.Standing.FirstOrDefault(standing => !standing.OnPaper && visit.HasUncast(standing.Budget))?.Budget;
        var next = begun
            ?? (
                visit.Pass is null && open.Count > 1
                    ? open.Find(budget => budget.District is null)
                    : open.FirstOrDefault()
            );
        return next switch
        {
            not null => await ShowAsync(visit, next.Id, shelf),
            _ when visit.Pass is null => Page.Show<DistrictPage>(new { Visit = visit }),
            _ => TypedResults.Redirect($"{visit.Root}/receipt"),
        };
    }

    public static async Task<IResult> ShowAsync(BallotVisit visit, int budgetId, CardShelf shelf)
    {
        var budget = visit.BudgetAt(budgetId);
        var draft = visit.DraftOf(budget);
        var problem = visit.Http.Request.Query.ContainsKey(Check) ? CountFault(visit, budget, draft) : null;
        return visit.Obstacle(budget) ?? await PageAsync(visit, budget, draft, problem, shelf);
    }

    public static async Task<IResult> SaveAsync(BallotVisit visit, int budgetId, BallotForm form, CardShelf shelf)
    {
        var budget = visit.BudgetAt(budgetId);
        var from = form.Number("from");
        var ticks = (from, form.Action) switch
        {
            (null, _) => Draft.ReadIds(form.All("p")),
            ({ } project, "add") => form.Draft.Projects.Append(project),
            ({ } project, "remove") => form.Draft.Projects.Except([project]),
            _ => form.Draft.Projects,
        };
        var draft = form.Draft.WithTicks(ticks, visit.LimitsOf(budget).Cap);

        // A signed-in voter's form is never shown to anyone else, such as the next person to press Back and send it
        // again.
        if (!form.IsFromThisSite && form.Owner == visit.Owner)
        {
            await visit.ReadStandingAsync();
            return visit.Obstacle(budget) ?? await PageAsync(visit, budget, draft, VotingText.NeedsCookies, shelf);
        }

        form.Keep(visit, budget, draft);
        var filter = ProjectFilter.Read(name => form[name]);
        var here = visit.Path(budget) + filter.Query;

        // Enter in the search field searches. Anywhere else it goes on, which saves tabbing through hundreds of cards.
        var goesOn =
            form.Action is "next" || (form.Action is "enter" && filter == ProjectFilter.Of(visit.Http.Request));
        return TypedResults.Redirect(
            form.Detour(visit, here)
                ?? (
                    goesOn ? visit.Path(budget, "split")
                    : from is null ? here
                    : $"{here}#p{from}"
                )
        );
    }

    /// <summary>
    /// What a later step answers instead of itself, if there is an obstacle or she has too few or too many projects.
    /// </summary>
    public static IResult? Unfinished(BallotVisit visit, Budget budget) =>
        visit.Obstacle(budget)
        ?? (
            CountFault(visit, budget, visit.DraftOf(budget)) is null
                ? null
                : TypedResults.Redirect($"{visit.Path(budget)}?{Check}")
        );

    private static string? CountFault(BallotVisit visit, Budget budget, Draft draft) =>
        BallotWording.CountFault(visit.LimitsOf(budget), draft.RunningIn(budget).Count);

    private static async Task<IResult> PageAsync(
        BallotVisit visit,
        Budget budget,
        Draft draft,
        string? problem,
        CardShelf shelf
    ) =>
        Page.Show<ChoosePage>(
            new
            {
                Visit = visit,
                Budget = budget,
                Draft = draft,
                Problem = problem,
                Deck = await shelf.DeckAsync(visit.Election, budget, forBallot: true),
                Seed = VoterDevice.OrderSeed(visit.Http, visit.Election),
            }
        );
}
