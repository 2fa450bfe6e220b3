using PbPortal.Web.Citizens;
using PbPortal.Web.SignIn;
using PbPortal.Web.Voting.Browsing;
using PbPortal.Web.Voting.Obstacles;

namespace PbPortal.Web.Voting.Choosing;

/// <summary>The first step: ticking projects.</summary>
internal static class ChooseStep
{
    /// <summary>In the query, it makes the page say what is wrong with the number or cost of her choices.</summary>
    private const string CheckFlag = "check";

    /// <summary>
    /// Takes her to the ballot that she has begun, or else the first that she has not cast, or else her receipt.
    /// </summary>
    public static async Task<IResult> StartAsync(BallotVisit visit, ProjectCardCache cards)
    {
        if (ObstaclePages.IfBlocked(visit) is { } blocked)
        {
            return blocked;
        }

        if (BudgetToStartWith(visit) is { } budget)
        {
            return await ShowAsync(visit, budget.Id, cards);
        }

        return visit.Pass is null
            ? Page.Show(new DistrictPage { Visit = visit })
            : TypedResults.Redirect(visit.Paths.Receipt);
    }

    public static async Task<IResult> ShowAsync(BallotVisit visit, int budgetId, ProjectCardCache cards)
    {
        var budget = visit.BudgetWithId(budgetId);
        var draft = visit.DraftOf(budget);
        var problem = visit.Http.Request.Query.ContainsKey(CheckFlag)
            ? BallotWording.ChoiceFault(visit.Election, budget, draft)
            : null;
        return await ShowDraftAsync(visit, budget, draft, problem, cards);
    }

    /// <summary>Takes the list's form, and also the one on a project's own page.</summary>
    public static async Task<IResult> SaveAsync(
        BallotVisit visit,
        int budgetId,
        BallotForm form,
        ProjectCardCache cards
    )
    {
        var budget = visit.BudgetWithId(budgetId);
        var fromProjectId = form.Posted.ProjectId("from");
        var draft = form.Draft.WithTicks(Ticks(form, fromProjectId), visit.LimitsOf(budget).MaxCents);

        // A signed-in voter's form is never shown to anyone else, such as the next person to press Back and send it
        // again.
        if (!form.Posted.IsFromThisSite && form.WasMadeFor(visit))
        {
            await visit.ReadStandingAsync();
            return await ShowDraftAsync(visit, budget, draft, VotingText.NeedsCookies, cards);
        }

        form.SaveDraft(visit, budget, draft);
        return TypedResults.Redirect(NextAddress(visit, budget, form, fromProjectId));
    }

    /// <summary>
    /// What a later step answers instead of itself, if there is an obstacle or her choices break a limit.
    /// </summary>
    public static IResult? AnswerIfUnfinished(BallotVisit visit, Budget budget)
    {
        if (ObstaclePages.IfBlocked(visit, budget) is { } blocked)
        {
            return blocked;
        }

        var fault = BallotWording.ChoiceFault(visit.Election, budget, visit.DraftOf(budget));
        return fault is null ? null : TypedResults.Redirect($"{visit.Paths.Choose(budget.Id)}?{CheckFlag}");
    }

    /// <summary>The same for the steps that split a coin, which a ballot of ticks does not have.</summary>
    public static IResult? AnswerIfNothingToSplit(BallotVisit visit, Budget budget) =>
        visit.LimitsOf(budget).IsTicks
            ? TypedResults.Redirect(visit.Paths.Review(budget.Id))
            : AnswerIfUnfinished(visit, budget);

    private static Budget? BudgetToStartWith(BallotVisit visit)
    {
        var notCast = visit
            .Standings.Where(standing => !standing.HasVoted)
            .Select(standing => standing.Budget)
            .ToList();
        if (notCast.Find(visit.HasUncastDraft) is { } begun)
        {
            return begun;
        }

        var changed = visit.Standings.FirstOrDefault(standing =>
            !standing.OnPaper && visit.HasUncastDraft(standing.Budget)
        );
        if (changed is not null)
        {
            return changed.Budget;
        }

        // Until she signs in, only a budget for the whole town is sure to be hers.
        return visit.Pass is null && notCast.Count > 1
            ? notCast.Find(budget => budget.District is null)
            : notCast.FirstOrDefault();
    }

    /// <summary>The list sends every tick. A project's page adds or removes only that project.</summary>
    private static IEnumerable<ProjectId> Ticks(BallotForm form, ProjectId? fromProjectId)
    {
        if (fromProjectId is not { } projectId)
        {
            return ProjectId.ReadEach(form.Posted.All("p"));
        }

        return form.Action switch
        {
            "add" => form.Draft.ProjectIds.Append(projectId),
            "remove" => form.Draft.ProjectIds.Except([projectId]),
            _ => form.Draft.ProjectIds,
        };
    }

    private static string NextAddress(BallotVisit visit, Budget budget, BallotForm form, ProjectId? fromProjectId)
    {
        var filter = ProjectFilter.Of(form.Posted);
        var here = visit.Paths.Choose(budget.Id) + filter.Query;
        if (form.NavigationTarget(visit, here) is { } target)
        {
            return target;
        }

        // Enter in the search field searches. Anywhere else it goes on, which saves tabbing through hundreds of cards.
        var enterGoesOn = form.Action is "enter" && filter == ProjectFilter.Of(visit.Http.Request.Query);
        if (form.Action is "next" || enterGoesOn)
        {
            return visit.LimitsOf(budget).IsTicks ? visit.Paths.Review(budget.Id) : visit.Paths.Split(budget.Id);
        }

        return fromProjectId is null ? here : $"{here}#p{fromProjectId}";
    }

    private static async Task<IResult> ShowDraftAsync(
        BallotVisit visit,
        Budget budget,
        BallotDraft draft,
        string? problem,
        ProjectCardCache cards
    )
    {
        if (ObstaclePages.IfBlocked(visit, budget) is { } blocked)
        {
            return blocked;
        }

        var page = new ChoosePage
        {
            Visit = visit,
            Budget = budget,
            Draft = draft,
            Problem = problem,
            Cards = await cards.GetAsync(visit.Election, budget, forBallot: true),
            OrderSeed = VoterDevice.EnsureOrderSeed(visit.Http, visit.Election),
        };
        return Page.Show(page);
    }
}
