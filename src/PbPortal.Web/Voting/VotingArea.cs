using System.Text.Encodings.Web;
using System.Text.Unicode;
using PbPortal.Elections.Casting;
using PbPortal.Web.Voting.Browsing;
using PbPortal.Web.Voting.Choosing;
using PbPortal.Web.Voting.Receipts;
using PbPortal.Web.Voting.Reviewing;
using PbPortal.Web.Voting.Splitting;
using Routes = PbPortal.Elections.ElectionPaths.Routes;

namespace PbPortal.Web.Voting;

/// <summary>
/// The citizens' pages from the front page to the receipt. A voter chooses, splits (or orders), reviews and casts, and
/// until she casts her ballot is only a draft in her own cookies. No address here holds a choice or a code.
/// </summary>
internal static class VotingArea
{
    public static void AddVotingPages(this IServiceCollection services)
    {
        // Pages are UTF-8, so accented letters need not be spelled as entities.
        services.AddWebEncoders(options => options.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
        services.AddSingleton<Headcounts>();
        services.AddSingleton<ProjectCardCache>();
    }

    public static void MapVotingPages(this WebApplication app)
    {
        app.MapGet("/", BrowsingEndpoints.FrontAsync);
        app.MapGet(Routes.Home, BrowsingEndpoints.ElectionAsync);
        app.MapGet(Routes.Projects, BrowsingEndpoints.ProjectsAsync);
        app.MapGet(Routes.Project, BrowsingEndpoints.ProjectAsync);

        var vote = app.MapGroup(Routes.Vote);
        MapStepsBeforeCasting(vote);
        vote.MapPost(Routes.UnderBallot.Review, CastStep.CastAsync);
        vote.MapGet(Routes.UnderBallot.Receipt, ReceiptEndpoints.Show);
        vote.MapGet(Routes.UnderBallot.EnterReceiptCode, ReceiptEndpoints.AskForCode);
        vote.MapPost(Routes.UnderBallot.EnterReceiptCode, ReceiptEndpoints.CheckCodeAsync);
        vote.MapGet(Routes.UnderBallot.Finish, ReceiptEndpoints.AskToFinish);
        vote.MapPost(Routes.UnderBallot.Finish, ReceiptEndpoints.Finish);

        var preview = app.MapGroup(Routes.Preview).RequireAuthorization().WithMetadata(new BallotVisit.PreviewRoute());
        MapStepsBeforeCasting(preview);
        preview.MapGet(Routes.UnderBallot.PreviewedProject, BrowsingEndpoints.ProjectAsync);
    }

    private static void MapStepsBeforeCasting(RouteGroupBuilder ballot)
    {
        ballot.MapGet("", ChooseStep.StartAsync);
        ballot.MapGet(Routes.UnderBallot.Choose, ChooseStep.ShowAsync);
        ballot.MapPost(Routes.UnderBallot.Choose, ChooseStep.SaveAsync);
        ballot.MapGet(Routes.UnderBallot.Split, SplitStep.Show);
        ballot.MapPost(Routes.UnderBallot.Split, SplitStep.SaveAsync);
        ballot.MapGet(Routes.UnderBallot.Order, OrderStep.Show);
        ballot.MapPost(Routes.UnderBallot.Order, OrderStep.Save);
        ballot.MapGet(Routes.UnderBallot.Review, ReviewStep.Show);
    }
}
