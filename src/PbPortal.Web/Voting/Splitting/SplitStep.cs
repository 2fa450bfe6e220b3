using PbPortal.Elections.Casting;
using PbPortal.Web.Citizens;
using PbPortal.Web.Voting.Choosing;

namespace PbPortal.Web.Voting.Splitting;

/// <summary>The second step: a slider and a number for each chosen project.</summary>
internal static class SplitStep
{
    public static IResult Show(BallotVisit visit, int budgetId)
    {
        var budget = visit.BudgetAt(budgetId);
        return ChooseStep.Unfinished(visit, budget)
            ?? Page.Show<SplitPage>(
                new
                {
                    Visit = visit,
                    Budget = budget,
                    Draft = visit.DraftOf(budget),
                }
            );
    }

    public static async Task<IResult> SaveAsync(BallotVisit visit, int budgetId, BallotForm form)
    {
        var budget = visit.BudgetAt(budgetId);
        var shown = form.Draft;
        var typed = shown.Shares.ToDictionary(share => share.ProjectId, share => Entered(form, share));
        var mistyped = typed.Where(entry => !IsCents(entry.Value)).ToDictionary();
        var draft = new Draft(
            shown.Shares.Select(share =>
                mistyped.ContainsKey(share.ProjectId)
                    ? share
                    : share with
                    {
                        Cents = Draft.Number(typed[share.ProjectId])!.Value,
                    }
            )
        );
        if (form.Number("remove") is { } removed)
        {
            draft = draft.WithTicks(draft.Projects.Except([removed]), visit.LimitsOf(budget).Cap);
        }
        else if (form.Action is "equal")
        {
            draft = draft.SplitEqually();
        }
        else if (
            mistyped.Count > 0
            && form.Action is "next" or "enter" or "update"
            && form.IsFromThisSite
            && form.Owner == visit.Owner
        )
        {
            await visit.ReadStandingAsync();
            form.Keep(visit, budget, draft);
            return ChooseStep.Unfinished(visit, budget)
                ?? Page.Show<SplitPage>(
                    new
                    {
                        Visit = visit,
                        Budget = budget,
                        Draft = draft,
                        Mistyped = mistyped,
                    },
                    StatusCodes.Status422UnprocessableEntity
                );
        }

        form.Keep(visit, budget, draft);
        var here = visit.Path(budget, "split");
        return TypedResults.Redirect(
            form.Detour(visit, here)
                ?? form.Action switch
                {
                    "next" => visit.Path(budget, "review"),
                    "order" => visit.Path(budget, "order"),
                    "back" => visit.Path(budget),
                    _ => here,
                }
        );
    }

    /// <summary>
    /// Without scripts the slider and the number do not follow each other, so the one that she changed counts, the
    /// number first.
    /// </summary>
    private static string Entered(BallotForm form, Share shown)
    {
        var (number, slider) = (form.All($"c{shown.ProjectId}"), form.All($"s{shown.ProjectId}"));
        return (number.Count > 0 && Draft.Number(number[0]) != shown.Cents ? number[0] : slider.FirstOrDefault())
            ?? FormattableString.Invariant($"{shown.Cents}");
    }

    private static bool IsCents(string text) => Draft.Number(text) is >= 1 and <= Shares.Coin;
}
