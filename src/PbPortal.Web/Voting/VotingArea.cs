namespace PbPortal.Web.Voting;

/// <summary>The citizens' pages from the front page to the receipt.</summary>
internal static class VotingArea
{
    public static void AddVotingPages(this IServiceCollection services)
    {

    }

    public static void MapVotingPages(this WebApplication app)
    {

    }
}
