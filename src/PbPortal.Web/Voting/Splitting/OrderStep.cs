using PbPortal.Web.Citizens;
using PbPortal.Web.Voting.Choosing;

namespace PbPortal.Web.Voting.Splitting;

/// <summary>The other way to split: she puts her projects in order, and each place has its cents.</summary>
internal static class OrderStep
{
    public static IResult Show(BallotVisit visit, int budgetId)
    {
        var budget = visit.BudgetAt(budgetId);
        return ChooseStep.Unfinished(visit, budget)
            ?? Page.Show<OrderPage>(
                new
                {
                    Visit = visit,
                    Budget = budget,
                    Draft = visit.DraftOf(budget),
                }
            );
    }

    public static IResult Save(BallotVisit visit, int budgetId, BallotForm form)
    {
        var budget = visit.BudgetAt(budgetId);
        var order = form.Draft.Projects.ToList();
        var direction = form.Number("up") is null ? "down" : "up";
        var from = form.Number(direction) is { } moved ? order.IndexOf(moved) : -1;
        var next = visit.Path(budget, "review");
        if (from >= 0)
        {
            var to = Math.Clamp(direction is "up" ? from - 1 : from + 1, 0, order.Count - 1);
            (order[from], order[to]) = (order[to], order[from]);

            // The place, which names no project, lets the next page put the focus back on the button.
            next = $"{visit.Path(budget, "order")}?{direction}={to}";
        }

        form.Keep(visit, budget, Draft.Ranking(order, visit.LimitsOf(budget).Cap));
        return TypedResults.Redirect(next);
    }
}
