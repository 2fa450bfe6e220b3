using Microsoft.AspNetCore.Mvc;
using PbPortal.Elections;
using PbPortal.Elections.Access;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Paper;

/// <summary>Polling places: the printable ballot and the kiosk.</summary>
internal static class PaperArea
{
    public static void AddPaperPages(this IServiceCollection services) => services.AddSingleton<KioskDevice>();

    public static void MapPaperPages(this WebApplication app)
    {
        app.Use(app.Services.GetRequiredService<KioskDevice>().ReturnWhenLeftAsync);
        app.MapKiosk();
        app.MapGet(ElectionPaths.Routes.PaperBallot, BallotAsync).RequireAuthorization().ExcludeFromDescription();
    }

    /// <summary>Staff can print it from the draft on. It is not under /admin, where every page is in English.</summary>
    private static async Task<IResult> BallotAsync(
        HttpContext http,
        int budgetId,
        [FromQuery(Name = "election")] int electionId,
        ElectionCatalog catalog,
        AccessControl access
    )
    {
        await access.RequireAsync(Actor.Of(http.User), electionId, Permission.Enter);
        if (await catalog.GetAsync(electionId) is not { } election)
        {
            return TypedResults.NotFound();
        }

        var budget = election.Budgets.Find(budget => budget.Id == budgetId);
        return budget is null
            ? TypedResults.NotFound()
            : Page.Show(new PrintedBallot { Election = election, Budget = budget });
    }
}
