using PbPortal.Elections;
using PbPortal.Elections.Access;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Storage;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Voting;

/// <summary>
/// One request to the ballot: the election, who is signed in, what her device holds and where she stands.
/// </summary>
public sealed class BallotVisit
{
    private BallotVisit(HttpContext http, Election election, Phase phase, VoterPass? pass, bool isPreview)
    {
        Http = http;
        Election = election;
        Phase = phase;
        IsPreview = isPreview;
        Drafts = new DeviceDrafts(http, election, isPreview);
        Pass = pass;
        VoterTag = pass is null ? "" : VoterDevice.TagOf(election, pass);
    }

    internal HttpContext Http { get; }

    internal Election Election { get; }

    internal Phase Phase { get; }

    /// <summary>Staff are trying the ballot. Nobody is signed in as a voter, and no route of theirs casts.</summary>
    internal bool IsPreview { get; }

    /// <summary>Null if nobody is signed in.</summary>
    internal VoterPass? Pass { get; private set; }

    /// <summary>The mark on her drafts and forms, or empty if nobody is signed in.</summary>
    internal string VoterTag { get; private set; }

    /// <summary>Those of her receipt codes that the device has. Empty until <see cref="ReadStandingAsync"/>.</summary>
    internal IReadOnlyList<ReceiptCode> ReceiptCodes { get; private set; } = [];

    /// <summary>
    /// Whether and how she has voted on each of her budgets, or all of them before she signs in. Empty until
    /// <see cref="ReadStandingAsync"/>.
    /// </summary>
    internal IReadOnlyList<VoterStanding> Standings { get; private set; } = [];

    internal DeviceDrafts Drafts { get; }

    internal ElectionPaths.BallotSteps Paths => new(Election.Slug, IsPreview);

    internal bool IsKiosk => Pass?.Channel == Channels.Kiosk;

    internal bool HasVoted => Standings.Any(standing => standing.HasVoted);

    internal bool HasBudgetLeft => Standings.Any(standing => !standing.HasVoted);

    internal bool HasAnyUncastDraft => Election.Budgets.Any(HasUncastDraft);

    /// <summary>
    /// Minimal APIs call this. Only a GET reads the standing, since most forms are answered without the database.
    /// </summary>
    public static async ValueTask<BallotVisit?> BindAsync(HttpContext http)
    {
        var slug = (string)http.GetRouteValue("slug")!;
        var isPreview = http.GetEndpoint()!.Metadata.GetMetadata<PreviewRoute>() is not null;
        var visit = isPreview ? await ForPreviewAsync(http, slug) : await ForVoterAsync(http, slug);
        if (!HttpMethods.IsPost(http.Request.Method))
        {
            await visit.ReadStandingAsync();
        }

        return visit;
    }

    internal static BadHttpRequestException NotFound() => new("There is no such page.", StatusCodes.Status404NotFound);

    /// <summary>
    /// Asks the database about her, signs her out if her pass was revoked, and then reads the drafts that are hers.
    /// </summary>
    internal async Task ReadStandingAsync()
    {
        var budgets = await ReadOwnStandingAsync() ?? Election.Budgets.Select(NotVoted);
        Standings = [.. budgets.Where(standing => standing.HasVoted || HasRunningProjects(standing.Budget))];
        Drafts.Read(VoterTag);
    }

    /// <summary>Ends the request with 404 if the election has no such budget.</summary>
    internal Budget BudgetWithId(int budgetId) =>
        Election.Budgets.Find(budget => budget.Id == budgetId) ?? throw NotFound();

    /// <summary>Null if the budget is not hers, or has nothing left to vote for.</summary>
    internal VoterStanding? StandingOn(Budget budget) =>
        Standings.FirstOrDefault(standing => standing.Budget.Id == budget.Id);

    /// <summary>The ballot that she has cast, if this device has its receipt code.</summary>
    internal IReadOnlyList<Share>? StoredBallotOn(Budget budget) => StandingOn(budget)?.Shares;

    internal BallotLimits LimitsOf(Budget budget) => BallotLimits.Of(Election, budget);

    /// <summary>
    /// What she is working on, which starts as her stored ballot if she has one. It may name withdrawn projects.
    /// </summary>
    internal BallotDraft DraftOf(Budget budget)
    {
        if (Drafts.Of(budget) is { } draft)
        {
            return draft;
        }

        return StoredBallotOn(budget) is { } stored ? new BallotDraft(stored) : BallotDraft.Empty;
    }

    /// <summary>Her device holds choices that the database does not.</summary>
    internal bool HasUncastDraft(Budget budget)
    {
        var draft = Drafts.Of(budget);
        if (draft is null || draft.Count == 0)
        {
            return false;
        }

        var stored = StoredBallotOn(budget);
        return stored is null || !draft.AsBallot(LimitsOf(budget)).HasSameSharesAs(stored);
    }

    internal string SignInPath(string next) => ElectionPaths.WithNext(ElectionPaths.SignIn(Election.Slug), next);

    private static async ValueTask<BallotVisit> ForVoterAsync(HttpContext http, string slug)
    {
        var services = http.RequestServices;
        var election = await services.GetRequiredService<ElectionCatalog>().FindPublicAsync(slug) ?? throw NotFound();
        var phase = election.PhaseAt(services.GetRequiredService<TimeProvider>().GetUtcNow());
        var pass = services.GetRequiredService<VoterSessions>().PassOf(http, election);
        return new BallotVisit(http, election, phase, pass, isPreview: false);
    }

    private static async ValueTask<BallotVisit> ForPreviewAsync(HttpContext http, string slug)
    {
        var services = http.RequestServices;
        var actor = Actor.Of(http.User);
        var directory = services.GetRequiredService<ElectionDirectory>();
        var election = await directory.FindAsync(actor, slug) ?? throw NotFound();
        await services.GetRequiredService<AccessControl>().RequireAsync(actor, election.Id, Permission.View);
        return new BallotVisit(http, election, Phase.Voting, pass: null, isPreview: true);
    }

    private static VoterStanding NotVoted(Budget budget) => new(budget, Revision: 0, OnPaper: false, Shares: null);

    private static bool HasRunningProjects(Budget budget) => budget.Projects.Exists(project => !project.IsWithdrawn);

    /// <summary>Null if nobody is signed in, or her pass was revoked.</summary>
    private async ValueTask<IReadOnlyList<VoterStanding>?> ReadOwnStandingAsync()
    {
        if (Pass is not { } pass)
        {
            return null;
        }

        ReceiptCodes = DeviceReceipts.CodesOf(Http, Election, pass);
        var ballots = Http.RequestServices.GetRequiredService<OwnBallots>();
        var standing = await ballots.StandingAsync(Election, pass, ReceiptCodes);
        if (standing is null)
        {
            SignOut();
        }

        return standing;
    }

    private void SignOut()
    {
        VoterSessions.SignOut(Http, Election);
        Pass = null;
        VoterTag = "";
        ReceiptCodes = [];
    }

    /// <summary>Marks the routes of the staff's preview.</summary>
    internal sealed class PreviewRoute;
}
