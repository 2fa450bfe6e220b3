using PbPortal.Elections;
using PbPortal.Elections.Results;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Results.Following;

/// <summary>Looking up the tracker on a receipt.</summary>
internal sealed class TrackerEndpoints(ElectionCatalog catalog, PublishedResults results)
{
    public void Map(IEndpointRouteBuilder routes) =>
        routes.MapMethods(ElectionPaths.Routes.Tracker, LookupForms.GetAndPost, LookUpAsync);

    private async Task<IResult> LookUpAsync(HttpContext http, string slug)
    {
        if (await catalog.FindPublicAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        var form = await LookupForms.ReadIfPostedAsync(http);
        var typed = form?.All(TrackerPage.TrackerField).ToString();
        var page = new TrackerPage
        {
            Election = election,
            Typed = typed,
            FoundIn = await results.FindTrackerAsync(election, typed),
        };
        return Page.Show(page);
    }
}
