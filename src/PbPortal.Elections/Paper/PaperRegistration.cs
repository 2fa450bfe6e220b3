using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Paper;

internal static class PaperRegistration
{
    public static void AddPaper(this IServiceCollection services)
    {

    }
}
