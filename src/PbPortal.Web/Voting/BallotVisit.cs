using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Voting;

/// <summary>
/// One request to the ballot: the election, who is signed in, what her device holds and where she stands.
/// </summary>
public sealed class BallotVisit
{
    internal BallotVisit(HttpContext http, Election election, Phase phase, VoterPass? pass, bool isPreview = false)
    {
        (Http, Election, Phase, IsPreview) = (http, election, phase, isPreview);
        Drafts = new DeviceDrafts(http, election, isPreview);
        Become(pass);
    }

    internal HttpContext Http { get; }

    internal Election Election { get; }

    internal Phase Phase { get; }

    /// <summary>
    /// Staff are trying the ballot. Nobody is signed in as a voter, and no route under <see cref="Root"/> casts.
    /// </summary>
    internal bool IsPreview { get; }

    internal VoterPass? Pass { get; private set; }

    /// <summary>The mark on her drafts and forms, or empty if nobody is signed in.</summary>
    internal string Owner { get; private set; } = "";

    /// <summary>Set when the standing is read, to those of her receipt codes that the device has.</summary>
    internal IReadOnlyList<ReceiptCode> Codes { get; private set; } = [];

    /// <summary>Her budgets, or all of them before she signs in. Empty until <see cref="ReadStandingAsync"/>.</summary>
    internal IReadOnlyList<BudgetStanding> Standing { get; private set; } = [];

    internal DeviceDrafts Drafts { get; }

    internal bool IsKiosk => Pass?.Channel == Channels.Kiosk;

    internal string Home => $"/e/{Election.Slug}";

    internal string Root => IsPreview ? $"{Home}/preview" : $"{Home}/vote";

    /// <summary>Where a project's id goes to make the address of its page.</summary>
    internal string ProjectsRoot => IsPreview ? $"{Root}/projects" : $"{Home}/projects";

    /// <summary>
    /// Minimal APIs call this. Only a GET reads the standing, since most forms are answered without the database.
    /// </summary>
    public static async ValueTask<BallotVisit?> BindAsync(HttpContext http)
    {
        var slug = (string)http.GetRouteValue("slug")!;
        var visit = http.GetEndpoint()!.Metadata.GetMetadata<PreviewRoute>() is null
            ? await OpenAsync(http, slug)
            : await PreviewAsync(http, slug);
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
        IReadOnlyList<BudgetStanding>? standing = null;
        if (Pass is { } pass)
        {
            Codes = VoterDevice.ReceiptCodesOf(Http, Election, pass);
            standing = await Http.RequestServices.GetRequiredService<OwnBallots>().StandingAsync(Election, pass, Codes);
            if (standing is null)
            {
                VoterSessions.SignOut(Http, Election);
                Become(null);
            }
        }

        Standing =
        [
            .. (standing ?? Election.Budgets.Select(budget => new BudgetStanding(budget, 0, false, null))).Where(open =>
                open.HasVoted || open.Budget.Projects.Exists(project => !project.IsWithdrawn)
            ),
        ];
        Drafts.Read(Owner);
    }

    internal Budget BudgetAt(int budgetId) =>
        Election.Budgets.Find(budget => budget.Id == budgetId) ?? throw NotFound();

    internal BudgetStanding? On(Budget budget) => Standing.FirstOrDefault(standing => standing.Budget.Id == budget.Id);

    internal BallotLimits LimitsOf(Budget budget) => BallotLimits.Of(Election, budget);

    /// <summary>
    /// What she is working on, which starts as her stored ballot if she has one. It may name withdrawn projects.
    /// </summary>
    internal Draft DraftOf(Budget budget) =>
        Drafts.Of(budget) ?? (On(budget)?.Shares is { } stored ? new Draft(stored) : Draft.Empty);

    /// <summary>Her device holds choices that the database does not.</summary>
    internal bool HasUncast(Budget budget) =>
        Drafts.Of(budget) is { Count: > 0 } draft
        && !(On(budget)?.Shares is { } stored && draft.Scaled().HasSameSharesAs(stored));

    internal string Path(Budget budget, string? step = null) =>
        step is null ? $"{Root}/{budget.Id}" : $"{Root}/{budget.Id}/{step}";

    internal string SignInPath(string next) => $"{Home}/sign-in?next={Uri.EscapeDataString(next)}";

    private static async ValueTask<BallotVisit> OpenAsync(HttpContext http, string slug)
    {
        var services = http.RequestServices;
        var election = await services.GetRequiredService<ElectionCatalog>().FindAsync(slug) ?? throw NotFound();
        var phase = election.PhaseAt(services.GetRequiredService<TimeProvider>().GetUtcNow());
        return new BallotVisit(
            http,
            election,
            phase,
            services.GetRequiredService<VoterSessions>().PassOf(http, election)
        );
    }

    private static async ValueTask<BallotVisit> PreviewAsync(HttpContext http, string slug)
    {
        var actor = Actor.Of(http.User);
        var election = await http.RequestServices.GetRequiredService<ElectionDirectory>().FindAsync(actor, slug)
            ?? throw NotFound();
        await http.RequestServices.GetRequiredService<Access>().RequireAsync(actor, election.Id, Permission.View);
        return new BallotVisit(http, election, Phase.Voting, pass: null, isPreview: true);
    }

    private void Become(VoterPass? pass) =>
        (Pass, Codes, Owner) = (pass, [], pass is null ? "" : VoterDevice.OwnerOf(Election, pass));

    /// <summary>Marks the routes of the staff's preview.</summary>
    internal sealed class PreviewRoute;
}
