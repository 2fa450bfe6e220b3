using PbPortal.Web.Citizens;
using PbPortal.Web.Voting.Choosing;

namespace PbPortal.Web.Voting.Splitting;

/// <summary>The other way to split: she puts her projects in order, and each place has its cents.</summary>
internal static class OrderStep
{
    public static IResult Show(BallotVisit visit, int budgetId)
    {
        var budget = visit.BudgetWithId(budgetId);
        if (ChooseStep.AnswerIfNothingToSplit(visit, budget) is { } unfinished)
        {
            return unfinished;
        }

        var page = new OrderPage
        {
            Visit = visit,
            Budget = budget,
            Draft = visit.DraftOf(budget),
        };
        return Page.Show(page);
    }

    /// <summary>Moves a project up or down by one place, or else goes on to the review.</summary>
    public static IResult Save(BallotVisit visit, int budgetId, BallotForm form)
    {
        var budget = visit.BudgetWithId(budgetId);
        var order = form.Draft.ProjectIds.ToList();
        var direction = form.Posted.ProjectId("up") is null ? "down" : "up";
        var next = visit.Paths.Review(budget.Id);
        if (form.Posted.ProjectId(direction) is { } projectId && order.Contains(projectId))
        {
            var place = Move(order, projectId, by: direction is "up" ? -1 : 1);

            // The place, which names no project, lets the next page put the focus back on the button.
            next = $"{visit.Paths.Order(budget.Id)}?{direction}={place}";
        }

        form.SaveDraft(visit, budget, BallotDraft.FromRanking(order, visit.LimitsOf(budget).MaxCents));
        return TypedResults.Redirect(next);
    }

    /// <summary>Returns the project's new place.</summary>
    private static int Move(List<ProjectId> order, ProjectId projectId, int by)
    {
        var place = Math.Clamp(order.IndexOf(projectId) + by, 0, order.Count - 1);
        order.Remove(projectId);
        order.Insert(place, projectId);
        return place;
    }
}
