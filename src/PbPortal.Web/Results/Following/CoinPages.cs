using PbPortal.Counting;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Explaining;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;
using PbPortal.Web.Results.Overview;
using PbPortal.Web.SignIn;
using PbPortal.Web.Voting;

namespace PbPortal.Web.Results.Following;

/// <summary>
/// The pages about one ballot. Their forms are posted only to keep codes and choices out of addresses, histories and
/// logs. They change nothing, so they need no antiforgery token, and their answers are never cached.
/// </summary>
internal sealed class CoinPages(
    ElectionCatalog catalog,
    PublishedResults results,
    OwnBallots ballots,
    VoterSessions sessions
)
{
    private static readonly string[] GetAndPost = [HttpMethods.Get, HttpMethods.Post];

    public void Map(RouteGroupBuilder election)
    {
        election.MapMethods("/results/coin", GetAndPost, (HttpContext http, string slug) =>
            WhenPublishedAsync(slug, published => OwnAsync(http, published))
        );
        election
            .MapMethods("/results/budgets/{number:int}/coin", GetAndPost, (HttpContext http, string slug, int number) =>
                WhenPublishedAsync(slug, published => MadeUpAsync(http, published.BudgetNumbered(number)))
            )
            .WithFormOptions(valueCountLimit: CountLimits.Projects);
        election.MapMethods("/results/tracker", GetAndPost, TrackerAsync);
    }

    private static async Task<IFormCollection?> FormOfAsync(HttpContext http) =>
        HttpMethods.IsPost(http.Request.Method) && http.Request.HasFormContentType
            ? await http.Request.ReadFormAsync()
            : null;

    private static async Task<IResult> MadeUpAsync(HttpContext http, PublishedBudget? budget)
    {
        if (budget?.Result.Count is not { } count)
        {
            return TypedResults.NotFound();
        }

        var form = await FormOfAsync(http);
        string[]? typed = form is null
            ? null
            : [.. budget.Projects.Select(project => form[MadeUpCoinPage.FieldOf(project)].ToString())];
        var trail =
            typed is not null && MadeUpBallot.Read(typed, budget.Election) is { } marks
                ? CoinTrail.Of(count.Transcript, marks)
                : null;
        return Page.Show<MadeUpCoinPage>(
            new
            {
                Budget = budget,
                Typed = typed,
                Trail = trail,
            }
        );
    }

    private async Task<IResult> WhenPublishedAsync(string slug, Func<PublishedElection, Task<IResult>> show)
    {
        if (await catalog.FindAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        return await results.OfAsync(election) is { } published
            ? await show(published)
            : Page.Show<PendingPage>(new { Election = election });
    }

    private async Task<IResult> OwnAsync(HttpContext http, PublishedElection published)
    {
        var election = published.Election;
        var typed = (await FormOfAsync(http))?["code"].ToString();
        ReceiptCode[] tried = ReceiptCode.Read(typed) is { } code ? [code] : [];
        var standing = sessions.PassOf(http, election) is { } pass
            ? await ballots.StandingAsync(
                election,
                pass,
                [.. tried, .. VoterDevice.ReceiptCodesOf(http, election, pass)]
            )
            : null;
        List<OwnCoin>? coins = standing is null
            ? null
            :
            [
                .. standing
                    .Where(one => one is { HasVoted: true, OnPaper: false })
                    .Select(one =>
                        OwnCoin.Of(published.Budgets.First(budget => budget.Budget.Id == one.Budget.Id), one.Shares)
                    ),
            ];
        var isRight = standing?.Any(one => tried.Contains(one.Code)) is true;
        return Page.Show<CoinPage>(
            new
            {
                Published = published,
                Coins = coins,
                WrongCode = isRight ? null : typed,
            }
        );
    }

    private async Task<IResult> TrackerAsync(HttpContext http, string slug)
    {
        if (await catalog.FindAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        var typed = (await FormOfAsync(http))?["tracker"].ToString();
        return Page.Show<TrackerPage>(
            new
            {
                Election = election,
                Typed = typed,
                Found = await results.FindTrackerAsync(election, typed),
            }
        );
    }
}
