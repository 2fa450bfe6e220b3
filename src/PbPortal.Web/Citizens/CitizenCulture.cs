using PbPortal.Elections;

namespace PbPortal.Web.Citizens;

internal static class CitizenCulture
{
    /// <summary>Picks the language and formats of each request.</summary>
    public static void UseCitizenCulture(this WebApplication app) => app.UseRequestLocalization([.. Languages.All]);
}
