using PbPortal.Elections;
using PbPortal.Elections.Casting;
using PbPortal.Web.Citizens;
using PbPortal.Web.SignIn;
using PbPortal.Web.Voting.Obstacles;

namespace PbPortal.Web.Voting.Receipts;

/// <summary>What comes after casting: the receipt, its code on another device, and leaving nothing behind.</summary>
internal static class ReceiptEndpoints
{
    /// <summary>
    /// The receipt is made from what the database has just said, and from nothing that the request claims.
    /// </summary>
    public static IResult Show(BallotVisit visit)
    {
        DeleteDraftsThatWereCast(visit);
        if (visit.Pass is null)
        {
            return ObstaclePages.Show(visit, Obstacle.SignInForReceipt);
        }

        if (visit.Standings.Any(standing => standing.Shares is not null))
        {
            return Page.Show(new ReceiptPage { Visit = visit });
        }

        if (HasVotedOnline(visit))
        {
            return Page.Show(new EarlierBallotPage { Visit = visit });
        }

        if (visit.Standings.Any(standing => standing.OnPaper))
        {
            return ObstaclePages.Show(visit, Obstacle.VotedOnPaper);
        }

        return visit.Phase is Phase.Voting
            ? TypedResults.Redirect(visit.Paths.Start)
            : ObstaclePages.Show(visit, Obstacle.NoBallot);
    }

    public static IResult AskForCode(BallotVisit visit) =>
        HasVotedOnline(visit)
            ? Page.Show(new EarlierBallotPage { Visit = visit })
            : TypedResults.Redirect(visit.Paths.Receipt);

    /// <summary>The device keeps a typed code only if it opens her ballot.</summary>
    public static async Task<IResult> CheckCodeAsync(BallotVisit visit, BallotForm form, OwnBallots ballots)
    {
        await visit.ReadStandingAsync();
        if (visit.Pass is not { } pass || !form.WasMadeFor(visit) || !HasVotedOnline(visit))
        {
            return TypedResults.Redirect(visit.Paths.Receipt);
        }

        var budget = form.Posted.Number("budget") is { } budgetId ? visit.BudgetWithId(budgetId) : null;
        var typed = form.Posted["code"];
        if (!await form.Posted.HasValidTokenAsync())
        {
            return RefuseCode(visit, budget, typed, VotingText.CodeExpired);
        }

        if (ReceiptCode.Read(typed) is not { } code)
        {
            return RefuseCode(visit, budget, typed, VotingText.CodeMalformed);
        }

        var withCode = await ballots.StandingAsync(visit.Election, pass, [code]) ?? [];
        var opened = withCode.Where(standing => standing.Shares is not null);
        if (!opened.Any(standing => budget is null || standing.Budget == budget))
        {
            return RefuseCode(visit, budget, typed, VotingText.CodeWrong);
        }

        DeviceReceipts.Save(visit.Http, visit.Election, pass, code);
        visit.Drafts.DeleteEmpty();
        return TypedResults.Redirect(AddressAfterCode(visit, budget));
    }

    /// <summary>
    /// Once she is signed out it leads on to the city's provider, if she came from there. It does so by a refresh,
    /// because the content security policy lets no form be redirected to another site.
    /// </summary>
    public static IResult AskToFinish(BallotVisit visit, CitySessions city)
    {
        var isCleared = visit.Pass is null && !FinishPage.HasDraftToClear(visit);
        var citySignOut = isCleared ? city.TakeSignOutUrl(visit.Http, visit.Election) : null;
        if (citySignOut is not null)
        {
            visit.Http.Response.Headers["Refresh"] = $"0; url={citySignOut}";
        }

        return Page.Show(new FinishPage { Visit = visit, CitySignOut = citySignOut });
    }

    /// <summary>It needs neither a token nor the database, because nothing may keep a voter from signing out.</summary>
    public static IResult Finish(BallotVisit visit, BallotForm form)
    {
        if (!form.Posted.IsFromThisSite)
        {
            return TypedResults.Redirect(visit.Paths.Finish);
        }

        var atKiosk = visit.IsKiosk || form.Posted["kiosk"].Length > 0;
        if (atKiosk || form.Action is FinishPage.RemoveEveryCode)
        {
            VoterDevice.Clear(visit.Http, visit.Election);
        }
        else
        {
            // Her form still names her when her sign-in has run out, or another voter has signed in since.
            VoterDevice.Leave(visit.Http, visit.Election, form.VoterTag.Length > 0 ? form.VoterTag : visit.VoterTag);
        }

        return TypedResults.Redirect(atKiosk ? ElectionPaths.Kiosk(visit.Election.Slug) : visit.Paths.Finish);
    }

    private static void DeleteDraftsThatWereCast(BallotVisit visit)
    {
        foreach (var standing in visit.Standings.Where(standing => standing.Shares is not null))
        {
            if (visit.Drafts.Of(standing.Budget) is not null && !visit.HasUncastDraft(standing.Budget))
            {
                visit.Drafts.Delete(standing.Budget);
            }
        }
    }

    private static bool HasVotedOnline(BallotVisit visit) =>
        visit.Standings.Any(standing => standing.HasVoted && !standing.OnPaper);

    private static IResult RefuseCode(BallotVisit visit, Budget? budget, string typed, string problem)
    {
        var page = new EarlierBallotPage
        {
            Visit = visit,
            Budget = budget,
            Typed = typed,
            Problem = problem,
        };
        return Page.Show(page, StatusCodes.Status422UnprocessableEntity);
    }

    private static string AddressAfterCode(BallotVisit visit, Budget? budget)
    {
        if (budget is null)
        {
            return visit.Paths.Receipt;
        }

        return visit.HasUncastDraft(budget) ? visit.Paths.Review(budget.Id) : visit.Paths.Choose(budget.Id);
    }
}
