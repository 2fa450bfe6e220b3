using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace PbPortal.Web.Voting;

/// <summary>The citizens' pages from the front page to the receipt.</summary>
internal static class VotingArea
{
    public static void AddVotingPages(this IServiceCollection services)
    {
        // Pages are UTF-8, so accented letters need not be spelled as entities.
        services.AddWebEncoders(options => options.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
    }

    public static void MapVotingPages(this WebApplication app)
    {

    }
}
