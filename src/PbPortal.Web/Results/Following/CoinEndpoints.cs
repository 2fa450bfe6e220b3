using Microsoft.AspNetCore.Mvc;
using PbPortal.Counting;
using PbPortal.Elections;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Results;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Results.Following;

/// <summary>Following one coin through the count: a voter's own, or that of a made-up ballot.</summary>
internal sealed class CoinEndpoints(
    ElectionCatalog catalog,
    PublishedResults results,
    OwnBallots ballots,
    VoterSessions sessions
)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapMethods(ElectionPaths.Routes.OwnCoin, LookupForms.GetAndPost, ShowOwnCoinAsync);
        routes
            .MapMethods(ElectionPaths.Routes.MadeUpCoin, LookupForms.GetAndPost, ShowMadeUpCoinAsync)
            .WithFormOptions(valueCountLimit: CountLimits.Projects);
    }

    private static async Task<IResult> FollowMadeUpCoinAsync(HttpContext http, PublishedBudget? budget)
    {
        if (budget?.Result.Details is null)
        {
            return TypedResults.NotFound();
        }

        if (await LookupForms.ReadIfPostedAsync(http) is not { } form)
        {
            return Page.Show(new MadeUpCoinPage { Budget = budget });
        }

        var typed = budget.Projects.Select(project => form.All(MadeUpCoinPage.FieldOf(project)).ToString()).ToArray();
        var marks = MadeUpBallot.Read(typed, budget);
        var page = new MadeUpCoinPage
        {
            Budget = budget,
            Typed = typed,
            Trail = marks is null ? null : CoinTrail.Of(budget.Result.Details.Transcript, marks),
        };
        return Page.Show(page);
    }

    /// <summary>Her coin on each budget that she voted on online. A paper ballot cannot be traced.</summary>
    private static List<OwnCoin> CoinsOf(PublishedElection published, IEnumerable<VoterStanding> standings)
    {
        List<OwnCoin> coins = [];
        foreach (var standing in standings.Where(standing => standing.HasVoted && !standing.OnPaper))
        {
            var budget = published.Budgets.First(budget => budget.Budget.Id == standing.Budget.Id);
            coins.Add(OwnCoin.Of(budget, standing.Shares));
        }

        return coins;
    }

    private Task<IResult> ShowOwnCoinAsync(HttpContext http, string slug) =>
        OncePublishedAsync(slug, published => FollowOwnCoinAsync(http, published));

    private Task<IResult> ShowMadeUpCoinAsync(
        HttpContext http,
        string slug,
        [FromRoute(Name = "number")] BudgetNumber budgetNumber
    ) => OncePublishedAsync(slug, published => FollowMadeUpCoinAsync(http, published.BudgetNumbered(budgetNumber)));

    private async Task<IResult> OncePublishedAsync(string slug, Func<PublishedElection, Task<IResult>> show)
    {
        if (await catalog.FindPublicAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        if (await results.OfAsync(election) is not { } published)
        {
            return Page.Show(new NotYetPublishedPage { Election = election });
        }

        return await show(published);
    }

    private async Task<IResult> FollowOwnCoinAsync(HttpContext http, PublishedElection published)
    {
        var form = await LookupForms.ReadIfPostedAsync(http);
        var typed = form?.All(OwnCoins.ReceiptCodeField).ToString();
        var code = ReceiptCode.Read(typed);
        if (await OpenHerBallotsAsync(http, published.Election, code) is not { } standings)
        {
            return Page.Show(new OwnCoinPage { Published = published });
        }

        var codeOpenedABallot = code is not null && standings.Any(standing => code.Equals(standing.Code));
        var page = new OwnCoinPage
        {
            Published = published,
            Coins = CoinsOf(published, standings),
            WrongCode = codeOpenedABallot ? null : typed,
        };
        return Page.Show(page);
    }

    /// <summary>Tries the typed code, and then those that her device keeps. Null if she is not signed in.</summary>
    private async Task<IReadOnlyList<VoterStanding>?> OpenHerBallotsAsync(
        HttpContext http,
        Election election,
        ReceiptCode? typedCode
    )
    {
        if (sessions.PassOf(http, election) is not { } pass)
        {
            return null;
        }

        List<ReceiptCode> codes = typedCode is null ? [] : [typedCode];
        codes.AddRange(DeviceReceipts.CodesOf(http, election, pass));
        return await ballots.StandingAsync(election, pass, codes);
    }
}
