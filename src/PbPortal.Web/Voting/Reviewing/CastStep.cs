using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections.Casting;
using PbPortal.Web.Citizens;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Voting.Reviewing;

/// <summary>
/// What the Cast button on <see cref="ReviewPage"/> does: it hands the ballot to <see cref="BallotIntake"/>, which
/// checks and stores it, and then shows her the receipt or the reason for a refusal.
/// </summary>
internal static class CastStep
{
    public static async Task<IResult> CastAsync(BallotVisit visit, int budgetId, BallotForm form, BallotIntake intake)
    {
        var budget = visit.BudgetWithId(budgetId);
        if (visit.Pass is not { } pass || !form.WasMadeFor(visit))
        {
            form.SaveDraft(visit, budget, form.Draft);
            return TypedResults.Redirect(visit.Paths.Review(budget.Id));
        }

        if (!await form.Fields.HasValidTokenAsync())
        {
            return await ShowRefusalAsync(visit, budget, form, status: null);
        }

        if (CastFields.Read(form.Fields) is not { } fields)
        {
            return await ShowRefusalAsync(visit, budget, form, status: null);
        }

        if (BallotDraft.ParseExactly(form.Fields["draft"]) is not { } shares)
        {
            return await ShowRefusalAsync(visit, budget, form, CastStatus.BadAmount);
        }

        var request = new CastRequest(visit.Election.Id, budget.Id, pass, fields.Code, fields.Revision, shares);
        var status = await intake.CastAsync(request);
        return status switch
        {
            CastStatus.Cast => GoToReceipt(visit, budget, pass, fields.Code),
            CastStatus.Busy or CastStatus.Unconfirmed => AskToTryAgain(visit, budget, form, fields, status),
            _ => await ShowRefusalAsync(visit, budget, form, status),
        };
    }

    private static RedirectHttpResult GoToReceipt(BallotVisit visit, Budget budget, VoterPass pass, ReceiptCode code)
    {
        VoterDevice.SaveReceiptCode(visit.Http, visit.Election, pass, code);
        visit.Drafts.Delete(budget);
        return TypedResults.Redirect(visit.Paths.Receipt);
    }

    /// <summary>The same form again, made without the database, which is in no state to be asked.</summary>
    private static IResult AskToTryAgain(
        BallotVisit visit,
        Budget budget,
        BallotForm form,
        CastFields fields,
        CastStatus status
    )
    {
        form.SaveDraft(visit, budget, form.Draft);
        visit.Http.Response.Headers.RetryAfter = "2";
        var page = new ReviewPage
        {
            Visit = visit,
            Budget = budget,
            Draft = form.Draft,
            CastFields = fields,
            Status = status,
        };
        return Page.Show(page, StatusCodes.Status503ServiceUnavailable);
    }

    /// <summary>
    /// Shows her ballot again with the reason, and with a new form if casting can still succeed. A null
    /// <paramref name="status"/> means that the form was stale or damaged, so that nothing was tried.
    /// </summary>
    private static async Task<IResult> ShowRefusalAsync(
        BallotVisit visit,
        Budget budget,
        BallotForm form,
        CastStatus? status
    )
    {
        await visit.ReadStandingAsync();
        form.SaveDraft(visit, budget, form.Draft);
        if (visit.Pass is null)
        {
            return TypedResults.Redirect(visit.Paths.Review(budget.Id));
        }

        // The form had another code than her ballot's, but the device has been given the right one since.
        if (status is CastStatus.EarlierBallotStands && visit.StoredBallotOn(budget) is not null)
        {
            status = CastStatus.StaleForm;
        }

        var page = new ReviewPage
        {
            Visit = visit,
            Budget = budget,
            Draft = form.Draft,
            CastFields = CastFields.Issue(visit, budget),
            Status = status,
            IsStale = status is null,
        };
        return Page.Show(
            page,
            page.IsStale ? StatusCodes.Status400BadRequest : StatusCodes.Status422UnprocessableEntity
        );
    }
}
