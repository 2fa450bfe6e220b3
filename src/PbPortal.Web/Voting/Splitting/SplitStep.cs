using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;
using PbPortal.Web.Voting.Choosing;

namespace PbPortal.Web.Voting.Splitting;

/// <summary>The second step: a slider and a number for each chosen project.</summary>
internal static class SplitStep
{
    public static IResult Show(BallotVisit visit, int budgetId)
    {
        var budget = visit.BudgetWithId(budgetId);
        return ShowDraft(visit, budget, visit.DraftOf(budget), mistyped: null);
    }

    public static async Task<IResult> SaveAsync(BallotVisit visit, int budgetId, BallotForm form)
    {
        var budget = visit.BudgetWithId(budgetId);
        var (draft, mistyped) = ReadCents(form);
        if (form.Posted.ProjectId("remove") is { } removed)
        {
            draft = draft.WithTicks(draft.ProjectIds.Except([removed]), visit.LimitsOf(budget).MaxCents);
        }
        else if (form.Action is "equal")
        {
            draft = draft.SplitEqually();
        }
        else if (mistyped.Count > 0 && ShouldPointOutMistakes(visit, form))
        {
            await visit.ReadStandingAsync();
            form.SaveDraft(visit, budget, draft);
            return ShowDraft(visit, budget, draft, mistyped);
        }

        form.SaveDraft(visit, budget, draft);
        return TypedResults.Redirect(NextAddress(visit, budget, form));
    }

    private static IResult ShowDraft(
        BallotVisit visit,
        Budget budget,
        BallotDraft draft,
        Dictionary<ProjectId, string>? mistyped
    )
    {
        if (ChooseStep.AnswerIfNothingToSplit(visit, budget) is { } unfinished)
        {
            return unfinished;
        }

        var page = new SplitPage
        {
            Visit = visit,
            Budget = budget,
            Draft = draft,
            Mistyped = mistyped,
        };
        return Page.Show(page, mistyped is null ? StatusCodes.Status200OK : StatusCodes.Status422UnprocessableEntity);
    }

    /// <summary>
    /// The draft with the cents that she entered. Where she typed something else, the share stays as it was shown, and
    /// her text is returned by project.
    /// </summary>
    private static (BallotDraft Draft, Dictionary<ProjectId, string> Mistyped) ReadCents(BallotForm form)
    {
        var shares = new List<Share>();
        var mistyped = new Dictionary<ProjectId, string>();
        foreach (var shown in form.Draft.Shares)
        {
            var entered = EnteredFor(shown, form.Posted);
            var cents = WholeNumber.Parse(entered);
            if (cents is >= 1 and <= Coin.Cents)
            {
                shares.Add(shown with { Cents = cents.Value });
            }
            else
            {
                shares.Add(shown);
                mistyped[shown.ProjectId] = entered;
            }
        }

        return (new BallotDraft(shares), mistyped);
    }

    /// <summary>
    /// Without scripts the slider and the number do not follow each other, so the one that she changed counts, the
    /// number first.
    /// </summary>
    private static string EnteredFor(Share shown, PostedForm fields)
    {
        var number = fields.All($"c{shown.ProjectId}").FirstOrDefault();
        if (number is not null && WholeNumber.Parse(number) != shown.Cents)
        {
            return number;
        }

        var slider = fields.All($"s{shown.ProjectId}").FirstOrDefault();
        return slider ?? FormattableString.Invariant($"{shown.Cents}");
    }

    /// <summary>Only if she means to use these numbers, and the form is her own.</summary>
    private static bool ShouldPointOutMistakes(BallotVisit visit, BallotForm form)
    {
        var usesNumbers = form.Action is "next" or "enter" or "update";
        return usesNumbers && form.Posted.IsFromThisSite && form.WasMadeFor(visit);
    }

    private static string NextAddress(BallotVisit visit, Budget budget, BallotForm form)
    {
        var here = visit.Paths.Split(budget.Id);
        if (form.NavigationTarget(visit, here) is { } target)
        {
            return target;
        }

        return form.Action switch
        {
            "next" => visit.Paths.Review(budget.Id),
            "order" => visit.Paths.Order(budget.Id),
            "back" => visit.Paths.Choose(budget.Id),
            _ => here,
        };
    }
}
