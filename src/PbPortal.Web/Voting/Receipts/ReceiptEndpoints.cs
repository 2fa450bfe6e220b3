using Microsoft.AspNetCore.Antiforgery;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Voting.Receipts;

/// <summary>What comes after casting: the receipt, its code on another device, and leaving nothing behind.</summary>
internal static class ReceiptEndpoints
{
    /// <summary>
    /// The receipt is made from what the database has just said, and from nothing that the request claims.
    /// </summary>
    public static IResult Show(BallotVisit visit)
    {
        foreach (
            var cast in visit
                .Standing.Where(standing => standing.Shares is not null)
                .Select(standing => standing.Budget)
        )
        {
            if (visit.Drafts.Of(cast) is not null && !visit.HasUncast(cast))
            {
                visit.Drafts.Drop(cast);
            }
        }

        return visit switch
        {
            { Pass: null } => Stop.SignInForReceipt.Show(visit),
            _ when visit.Standing.Any(standing => standing.Shares is not null) => Page.Show<ReceiptPage>(
                new { Visit = visit }
            ),
            _ when HasOnlineBallot(visit) => Page.Show<EarlierBallotPage>(new { Visit = visit }),
            _ when visit.Standing.Any(standing => standing.OnPaper) => Stop.VotedOnPaper.Show(visit),
            { Phase: Phase.Voting } => TypedResults.Redirect(visit.Root),
            _ => Stop.NoBallot.Show(visit),
        };
    }

    public static IResult AskForCode(BallotVisit visit) =>
        HasOnlineBallot(visit)
            ? Page.Show<EarlierBallotPage>(new { Visit = visit })
            : TypedResults.Redirect($"{visit.Root}/receipt");

    /// <summary>The device keeps a typed code only if it opens her ballot.</summary>
    public static async Task<IResult> TakeCodeAsync(
        BallotVisit visit,
        BallotForm form,
        IAntiforgery antiforgery,
        OwnBallots ballots
    )
    {
        await visit.ReadStandingAsync();
        if (visit.Pass is not { } pass || form.Owner != visit.Owner || !HasOnlineBallot(visit))
        {
            return TypedResults.Redirect($"{visit.Root}/receipt");
        }

        var budget = form.Number("budget") is { } id ? visit.BudgetAt(id) : null;
        if (!await antiforgery.IsRequestValidAsync(visit.Http))
        {
            return Refuse(VotingText.CodeExpired);
        }

        if (ReceiptCode.Read(form["code"]) is not { } code)
        {
            return Refuse(VotingText.CodeMalformed);
        }

        var opened = (await ballots.StandingAsync(visit.Election, pass, [code]) ?? []).Where(standing =>
            standing.Shares is not null
        );
        if (!opened.Any(standing => budget is null || standing.Budget == budget))
        {
            return Refuse(VotingText.CodeWrong);
        }

        VoterDevice.KeepReceiptCode(visit.Http, visit.Election, pass, code);
        return TypedResults.Redirect(
            budget is null ? $"{visit.Root}/receipt" : visit.Path(budget, visit.HasUncast(budget) ? "review" : null)
        );

        IResult Refuse(string problem) =>
            Page.Show<EarlierBallotPage>(
                new
                {
                    Visit = visit,
                    Budget = budget,
                    Typed = form["code"],
                    Problem = problem,
                },
                StatusCodes.Status422UnprocessableEntity
            );
    }

    public static IResult AskToFinish(BallotVisit visit) => Page.Show<FinishPage>(new { Visit = visit });

    /// <summary>It needs neither a token nor the database, because nothing may keep a voter from signing out.</summary>
    public static IResult Finish(BallotVisit visit, BallotForm form)
    {
        if (form.IsFromThisSite)
        {
            VoterDevice.Clear(visit.Http, visit.Election);
        }

        var atKiosk = form.IsFromThisSite && (visit.IsKiosk || form["kiosk"].Length > 0);
        return TypedResults.Redirect(atKiosk ? $"{visit.Home}/kiosk" : $"{visit.Root}/finish");
    }

    private static bool HasOnlineBallot(BallotVisit visit) =>
        visit.Standing.Any(standing => standing is { HasVoted: true, OnPaper: false });
}
