using System.Text.Encodings.Web;
using System.Text.Unicode;
using PbPortal.Elections.Casting;
using PbPortal.Web.Voting.Browsing;
using PbPortal.Web.Voting.Choosing;
using PbPortal.Web.Voting.Receipts;
using PbPortal.Web.Voting.Reviewing;
using PbPortal.Web.Voting.Splitting;

namespace PbPortal.Web.Voting;

/// <summary>The citizens' pages from the front page to the receipt. No address here holds a choice or a code.</summary>
internal static class VotingArea
{
    /// <summary>For the addresses that people share, which link checkers ask for with HEAD.</summary>
    private static readonly string[] Reading = [HttpMethods.Get, HttpMethods.Head];

    public static void AddVotingPages(this IServiceCollection services)
    {
        // Pages are UTF-8, so accented letters need not be spelled as entities.
        services.AddWebEncoders(options => options.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
        services.AddSingleton<Headcounts>();
        services.AddSingleton<CardShelf>();
    }

    public static void MapVotingPages(this WebApplication app)
    {
        app.MapMethods("/", Reading, BrowsingEndpoints.FrontAsync);
        app.MapMethods("/e/{slug}", Reading, BrowsingEndpoints.ElectionAsync);
        app.MapMethods("/e/{slug}/projects", Reading, BrowsingEndpoints.ProjectsAsync);
        app.MapMethods("/e/{slug}/projects/{projectId:int}", Reading, BrowsingEndpoints.ProjectAsync);

        var vote = app.MapGroup("/e/{slug}/vote");
        MapDrafting(vote);
        vote.MapPost("/{budgetId:int}/review", ReviewStep.CastAsync);
        vote.MapGet("/receipt", ReceiptEndpoints.Show);
        vote.MapGet("/code", ReceiptEndpoints.AskForCode);
        vote.MapPost("/code", ReceiptEndpoints.TakeCodeAsync);
        vote.MapGet("/finish", ReceiptEndpoints.AskToFinish);
        vote.MapPost("/finish", ReceiptEndpoints.Finish);

        var preview = app.MapGroup("/e/{slug}/preview")
            .RequireAuthorization()
            .WithMetadata(new BallotVisit.PreviewRoute());
        MapDrafting(preview);
        preview.MapGet("/projects/{projectId:int}", BrowsingEndpoints.ProjectAsync);
    }

    private static void MapDrafting(RouteGroupBuilder ballot)
    {
        ballot.MapMethods("", Reading, ChooseStep.StartAsync);
        ballot.MapGet("/{budgetId:int}", ChooseStep.ShowAsync);
        ballot.MapPost("/{budgetId:int}", ChooseStep.SaveAsync);
        ballot.MapGet("/{budgetId:int}/split", SplitStep.Show);
        ballot.MapPost("/{budgetId:int}/split", SplitStep.SaveAsync);
        ballot.MapGet("/{budgetId:int}/order", OrderStep.Show);
        ballot.MapPost("/{budgetId:int}/order", OrderStep.Save);
        ballot.MapGet("/{budgetId:int}/review", ReviewStep.Show);
    }
}
