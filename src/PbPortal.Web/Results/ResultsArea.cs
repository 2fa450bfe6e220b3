namespace PbPortal.Web.Results;

/// <summary>The published result, its record and the API.</summary>
internal static class ResultsArea
{
    public static void AddResultsPages(this IServiceCollection services)
    {

    }

    public static void MapResultsPages(this WebApplication app)
    {

    }
}
