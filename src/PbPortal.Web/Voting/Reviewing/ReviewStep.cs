using Microsoft.AspNetCore.Antiforgery;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;
using PbPortal.Web.Voting.Choosing;

namespace PbPortal.Web.Voting.Reviewing;

/// <summary>The last step: she sees what will be stored, and casts it.</summary>
internal static class ReviewStep
{
    public static IResult Show(BallotVisit visit, int budgetId)
    {
        var budget = visit.BudgetAt(budgetId);

        // She has gone back from her receipt, or the answer to her cast was lost on its way.
        if (visit.On(budget) is { Shares: not null } && !visit.HasUncast(budget))
        {
            return TypedResults.Redirect($"{visit.Root}/receipt");
        }

        return ChooseStep.Unfinished(visit, budget)
            ?? Page.Show<ReviewPage>(
                new
                {
                    Visit = visit,
                    Budget = budget,
                    Draft = visit.DraftOf(budget),
                    Ticket = NewTicket(visit, budget),
                }
            );
    }

    public static async Task<IResult> CastAsync(
        BallotVisit visit,
        int budgetId,
        BallotForm form,
        IAntiforgery antiforgery,
        BallotIntake intake
    )
    {
        var budget = visit.BudgetAt(budgetId);
        if (visit.Pass is not { } pass || form.Owner != visit.Owner)
        {
            form.Keep(visit, budget, form.Draft);
            return TypedResults.Redirect(visit.Path(budget, "review"));
        }

        if (
            !await antiforgery.IsRequestValidAsync(visit.Http)
            || (ReceiptCode.Read(form["code"]), form.Number("revision")) is not ({ } code, { } revision)
        )
        {
            return await RefuseAsync(visit, budget, form, status: null);
        }

        var status = Draft.ReadExactly(form["draft"]) is { } shares
            ? await intake.CastAsync(new CastRequest(visit.Election.Id, budget.Id, pass, code, revision, shares))
            : CastStatus.BadAmount;
        switch (status)
        {
            case CastStatus.Cast:
                VoterDevice.KeepReceiptCode(visit.Http, visit.Election, pass, code);
                visit.Drafts.Drop(budget);
                return TypedResults.Redirect($"{visit.Root}/receipt");

            // The same form again, made without the database, which is in no state to be asked.
            case CastStatus.Busy
            or CastStatus.Unconfirmed:
                form.Keep(visit, budget, form.Draft);
                visit.Http.Response.Headers.RetryAfter = "2";
                return Page.Show<ReviewPage>(
                    new
                    {
                        Visit = visit,
                        Budget = budget,
                        form.Draft,
                        Ticket = new CastTicket(code, revision),
                        Status = status,
                    },
                    StatusCodes.Status503ServiceUnavailable
                );

            default:
                return await RefuseAsync(visit, budget, form, status);
        }
    }

    /// <summary>Shows her ballot again with the reason, and with a new form if casting can still succeed.</summary>
    /// <param name="visit">The request.</param>
    /// <param name="budget">The ballot's budget.</param>
    /// <param name="form">What she sent.</param>
    /// <param name="status">Null if the form's token was stale, so that nothing was tried.</param>
    private static async Task<IResult> RefuseAsync(
        BallotVisit visit,
        Budget budget,
        BallotForm form,
        CastStatus? status
    )
    {
        await visit.ReadStandingAsync();
        form.Keep(visit, budget, form.Draft);
        if (visit.Pass is null)
        {
            return TypedResults.Redirect(visit.Path(budget, "review"));
        }

        // The form had another code than her ballot's, but the device has been given the right one since.
        if (status is CastStatus.EarlierBallotStands && visit.On(budget) is { Shares: not null })
        {
            status = CastStatus.StaleForm;
        }

        return Page.Show<ReviewPage>(
            new
            {
                Visit = visit,
                Budget = budget,
                form.Draft,
                Ticket = NewTicket(visit, budget),
                Status = status,
                IsStale = status is null,
            },
            status is null ? StatusCodes.Status400BadRequest : StatusCodes.Status422UnprocessableEntity
        );
    }

    /// <summary>
    /// Null if she cannot cast on this budget now. Otherwise her device has its receipt code from here on, before she
    /// casts.
    /// </summary>
    private static CastTicket? NewTicket(BallotVisit visit, Budget budget)
    {
        if (
            visit is not { Pass: { } pass, Phase: Phase.Voting }
            || visit.On(budget) is not { } standing
            || standing is { HasVoted: true, Code: null }
        )
        {
            return null;
        }

        var code = standing.Code
            ?? visit
                .Standing.Select(other => other.Code)
                .Concat(visit.Codes)
                .FirstOrDefault(known => known is not null);
        if (code is null)
        {
            code = ReceiptCode.New();
            VoterDevice.KeepReceiptCode(visit.Http, visit.Election, pass, code);
        }

        return new CastTicket(code, standing.Revision);
    }
}
