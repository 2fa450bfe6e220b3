using PbPortal.Elections;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Admin.Setup;

/// <summary>Serves the logo and the photos that organisers upload, to anyone.</summary>
internal static class PictureEndpoints
{
    public static void MapPictures(this WebApplication app) =>
        app.MapGet(ElectionPaths.Routes.Picture, ShowPictureAsync).ExcludeFromDescription();

    private static async Task<IResult> ShowPictureAsync(Guid id, Pictures pictures, HttpResponse response)
    {
        var picture = await pictures.FindAsync(id);
        if (picture is null)
        {
            return TypedResults.NotFound();
        }

        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return TypedResults.Bytes(picture.Content, picture.ContentType);
    }
}
