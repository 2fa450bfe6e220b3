using PbPortal.Elections.Model;

namespace PbPortal.Elections;

/// <summary>
/// The address of every staff page. A constant that ends in <c>Route</c> is a template, which the method of the same
/// name fills in. Any other constant is both the route and the link.
/// </summary>
internal static class AdminPaths
{
    // The portal as a whole.

    /// <summary>The list of elections, and the prefix of every interactive staff page.</summary>
    public const string Home = "/admin";
    public const string NewElection = Home + "/new";
    public const string ImportElection = Home + "/import";
    public const string Town = Home + "/town";
    public const string PortalStaff = Home + "/staff";
    public const string PortalAudit = Home + "/audit";
    public const string Status = Home + "/status";

    // A staff member's own account.

    /// <summary>Her password and second factor, and the prefix of every page for signing in.</summary>
    public const string Account = "/account";
    public const string SignIn = Account + "/sign-in";
    public const string SignInByProvider = SignIn + "/provider";
    public const string SecondFactor = Account + "/second-factor";
    public const string SignOut = Account + "/sign-out";
    public const string ForgottenPassword = Account + "/forgotten";
    public const string PasswordLink = Account + "/link";

    // One election.

    public const string OverviewRoute = Home + "/e/{Slug}";
    public const string SettingsRoute = OverviewRoute + "/settings";
    public const string CopyRoute = OverviewRoute + "/copy";
    public const string ProjectsRoute = OverviewRoute + "/projects";
    public const string ImportProjectsRoute = ProjectsRoute + "/import";
    public const string EditProjectRoute = ProjectsRoute + "/edit";
    public const string EditBudgetRoute = ProjectsRoute + "/budget";
    public const string VotersRoute = OverviewRoute + "/voters";
    public const string MailRoute = OverviewRoute + "/mail";
    public const string PollingDeskRoute = OverviewRoute + "/desk";
    public const string PaperBatchesRoute = OverviewRoute + "/paper";
    public const string PaperBatchRoute = PaperBatchesRoute + "/{BatchId:int}";
    public const string TurnoutRoute = OverviewRoute + "/turnout";
    public const string ChangesRoute = OverviewRoute + "/changes";
    public const string ResultsRoute = OverviewRoute + "/results";
    public const string AuditorsRecordRoute = Home + "/e/{slug}/record.zip";
    public const string StaffRoute = OverviewRoute + "/staff";
    public const string AuditRoute = OverviewRoute + "/audit";
    public const string EraseRoute = OverviewRoute + "/erase";

    public static string SignInThenGoTo(string next) => $"{SignIn}?next={next}";

    /// <summary>The token is in the fragment, which reaches no proxy and no log.</summary>
    public static string PasswordLinkWith(string token) => $"{PasswordLink}#{token}";

    public static string Overview(string slug) => WithSlug(OverviewRoute, slug);

    public static string Settings(string slug) => WithSlug(SettingsRoute, slug);

    public static string Copy(string slug) => WithSlug(CopyRoute, slug);

    public static string Projects(string slug) => WithSlug(ProjectsRoute, slug);

    public static string ImportProjects(string slug) => WithSlug(ImportProjectsRoute, slug);

    public static string NewProject(string slug, int budgetId) =>
        $"{WithSlug(EditProjectRoute, slug)}?budget={budgetId}";

    public static string EditProject(string slug, ProjectId projectId) =>
        $"{WithSlug(EditProjectRoute, slug)}?id={projectId}";

    public static string NewBudget(string slug) => WithSlug(EditBudgetRoute, slug);

    public static string EditBudget(string slug, int budgetId) => $"{WithSlug(EditBudgetRoute, slug)}?id={budgetId}";

    public static string Voters(string slug) => WithSlug(VotersRoute, slug);

    public static string VoterList(string slug, string filter) => $"{Voters(slug)}?show={filter}";

    public static string LookAlikes(string slug) => $"{Voters(slug)}#look-alikes";

    public static string Mail(string slug) => WithSlug(MailRoute, slug);

    public static string PollingDesk(string slug) => WithSlug(PollingDeskRoute, slug);

    public static string PaperBatches(string slug) => WithSlug(PaperBatchesRoute, slug);

    public static string PaperBatch(string slug, int batchId) => $"{PaperBatches(slug)}/{batchId}";

    public static string Turnout(string slug) => WithSlug(TurnoutRoute, slug);

    public static string Changes(string slug) => WithSlug(ChangesRoute, slug);

    public static string Results(string slug) => WithSlug(ResultsRoute, slug);

    public static string AuditorsRecord(string slug) => WithSlug(AuditorsRecordRoute, slug);

    public static string Staff(string slug) => WithSlug(StaffRoute, slug);

    public static string Audit(string slug) => WithSlug(AuditRoute, slug);

    public static string Erase(string slug) => WithSlug(EraseRoute, slug);

    private static string WithSlug(string route, string slug) =>
        route.Replace("{slug}", slug, StringComparison.OrdinalIgnoreCase);
}
