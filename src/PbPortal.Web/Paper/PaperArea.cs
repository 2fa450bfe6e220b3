namespace PbPortal.Web.Paper;

/// <summary>Polling places: the printable ballot and the kiosk.</summary>
internal static class PaperArea
{
    public static void AddPaperPages(this IServiceCollection services)
    {

    }

    public static void MapPaperPages(this WebApplication app)
    {

    }
}
