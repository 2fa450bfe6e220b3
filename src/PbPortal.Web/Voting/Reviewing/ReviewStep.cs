using PbPortal.Web.Citizens;
using PbPortal.Web.Voting.Choosing;

namespace PbPortal.Web.Voting.Reviewing;

/// <summary>The third step: she sees what will be stored. Its Cast button leads to <see cref="CastStep"/>.</summary>
internal static class ReviewStep
{
    public static IResult Show(BallotVisit visit, int budgetId)
    {
        var budget = visit.BudgetWithId(budgetId);

        // She has gone back from her receipt, or the answer to her cast was lost on its way.
        if (visit.StoredBallotOn(budget) is not null && !visit.HasUncastDraft(budget))
        {
            return TypedResults.Redirect(visit.Paths.Receipt);
        }

        if (ChooseStep.AnswerIfUnfinished(visit, budget) is { } unfinished)
        {
            return unfinished;
        }

        var page = new ReviewPage
        {
            Visit = visit,
            Budget = budget,
            Draft = visit.DraftOf(budget),
            CastFields = CastFields.Issue(visit, budget),
        };
        return Page.Show(page);
    }
}
