using PbPortal.Elections;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Recount;

/// <summary>The page that recounts a record in the reader's browser. The server only hands it out.</summary>
internal static class RecountArea
{
    public static void MapRecountPage(this WebApplication app) =>
        app.MapGet(ElectionPaths.Recount, ShowAsync).ExcludeFromDescription();

    private static async Task<IResult> ShowAsync(HttpContext http, ElectionCatalog catalog)
    {
        http.Response.Headers.ContentSecurityPolicy = $"{RecountFiles.ContentPolicy}; frame-ancestors 'none'";
        return Page.Show(new RecountPage { Town = await catalog.TownAsync() });
    }
}
