using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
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
        app.MapGet("/paper-ballots/{budgetId:int}", BallotAsync).RequireAuthorization().ExcludeFromDescription();
    }

    /// <summary>Staff can print it from the draft on. It is not under /admin, where every page is in English.</summary>
    private static async Task<IResult> BallotAsync(
        HttpContext http,
        int budgetId,
        int election,
        ElectionCatalog catalog,
        Access access
    )
    {
        await access.RequireAsync(Actor.Of(http.User), election, Permission.Enter);
        return
            await catalog.GetAsync(election) is { } found
            && found.Budgets.Find(budget => budget.Id == budgetId) is { } budget
            ? Page.Show<PrintedBallot>(new { Election = found, Budget = budget })
            : TypedResults.NotFound();
    }
}
