using PbPortal.Elections.Model;

namespace PbPortal.Elections;

/// <summary>
/// Every public address of an election, as a path from the portal's root, and the route templates that answer them.
/// Letters and mail print these, so none may change.
/// </summary>
internal static class ElectionPaths
{
    /// <summary>Every page of every election is under this.</summary>
    public const string Root = "/e";

    /// <summary>The page that recounts any election's record in the reader's browser.</summary>
    public const string Recount = "/recount";

    public const string ApiVersion = "v1";

    /// <summary>Also the path of the cookies that go only to this election's pages.</summary>
    public static string Home(string slug) => $"{Root}/{slug}";

    public static string Projects(string slug) => $"{Home(slug)}/projects";

    public static string ProjectsOfBudget(string slug, int budgetId) => $"{Projects(slug)}?budget={budgetId}";

    public static string Project(string slug, ProjectId projectId) => $"{Projects(slug)}/{projectId}";

    public static string HowItWorks(string slug) => $"{Home(slug)}/how-it-works";

    public static string Picture(Guid pictureId) => $"/pictures/{pictureId}";

    /// <summary>It has no slug, because a mail program follows no redirect from a former one.</summary>
    public static string Unsubscribe(string token) => $"/unsubscribe/{token}";

    // Signing in

    /// <summary>Also the path of the cookie that remembers which mails a browser asked for.</summary>
    public static string SignIn(string slug) => $"{Home(slug)}/sign-in";

    /// <summary>The code is in the fragment, which reaches no server and no log.</summary>
    public static string SignInWithCode(string slug, string code) => $"{SignIn(slug)}#code={code}";

    public static string SignInByCity(string slug) => $"{SignIn(slug)}/city";

    public static string SignInAskForMail(string slug) => $"{SignIn(slug)}/email";

    public static string SignInByMailedCode(string slug) => $"{SignIn(slug)}/mail";

    public static string SignInByMailedLink(string slug) => $"{SignIn(slug)}/link";

    /// <summary>The secret is in the fragment, which reaches no server and no log.</summary>
    public static string SignInByMailedLink(string slug, string secret) => $"{SignInByMailedLink(slug)}#{secret}";

    /// <summary>A sign-in address that leads on to <paramref name="next"/> once she is signed in.</summary>
    public static string WithNext(string signInPath, string next) => $"{signInPath}?next={Uri.EscapeDataString(next)}";

    // The ballot

    public static string Vote(string slug) => $"{Home(slug)}/vote";

    /// <summary>The same steps as under <see cref="Vote"/>, for staff, with no way to cast.</summary>
    public static string Preview(string slug) => $"{Home(slug)}/preview";

    /// <summary>Where she signs out and clears her device.</summary>
    public static string Finish(string slug) => new BallotSteps(slug, isPreview: false).Finish;

    // Polling places

    public static string Kiosk(string slug) => $"{Home(slug)}/kiosk";

    public static string UnlockKiosk(string slug) => $"{Kiosk(slug)}/unlock";

    public static string LockKiosk(string slug) => $"{Kiosk(slug)}/lock";

    public static string PaperBallot(int electionId, int budgetId) =>
        $"/paper-ballots/{budgetId}?election={electionId}";

    // The result. Budgets and rounds are numbered from 1.

    public static string Results(string slug) => $"{Home(slug)}/results";

    public static string BudgetResult(string slug, BudgetNumber budgetNumber) =>
        $"{Results(slug)}/budgets/{budgetNumber}";

    public static string Round(string slug, BudgetNumber budgetNumber, int roundNumber) =>
        $"{BudgetResult(slug, budgetNumber)}/rounds/{roundNumber}";

    public static string ProjectResult(string slug, ProjectId projectId) => $"{Results(slug)}/projects/{projectId}";

    public static string Council(string slug) => $"{Results(slug)}/council";

    public static string OwnCoin(string slug) => $"{Results(slug)}/coin";

    public static string MadeUpCoin(string slug, BudgetNumber budgetNumber) =>
        $"{BudgetResult(slug, budgetNumber)}/coin";

    public static string Tracker(string slug) => $"{Results(slug)}/tracker";

    // Downloads

    public static string Record(string slug) => $"{Home(slug)}/record.zip";

    public static string ResultsCsv(string slug) => $"{Home(slug)}/results.csv";

    public static string ResultsXlsx(string slug) => $"{Home(slug)}/results.xlsx";

    public static string BallotsFile(string slug, BudgetNumber budgetNumber) =>
        $"{BudgetResult(slug, budgetNumber)}/ballots.pb";

    public static string PabulibFile(string slug, BudgetNumber budgetNumber) =>
        $"{BudgetResult(slug, budgetNumber)}/pabulib.pb";

    public static string Api(string slug) => $"{Routes.Api}/{slug}";

    public static string ApiResults(string slug) => $"{Api(slug)}/results";

    /// <summary>The steps of the real ballot, or of the staff's preview, which ends at the review.</summary>
    public readonly struct BallotSteps(string slug, bool isPreview)
    {
        public string Start => isPreview ? Preview(slug) : Vote(slug);

        public string Receipt => $"{Start}/receipt";

        public string EnterReceiptCode => $"{Start}/code";

        public string Finish => $"{Start}/finish";

        public string Choose(int budgetId) => $"{Start}/{budgetId}";

        public string Split(int budgetId) => $"{Start}/{budgetId}/split";

        public string Order(int budgetId) => $"{Start}/{budgetId}/order";

        public string Review(int budgetId) => $"{Start}/{budgetId}/review";

        /// <summary>The projects of a draft election have no public page, so the preview has its own.</summary>
        public string Project(ProjectId projectId) =>
            isPreview ? $"{Start}/projects/{projectId}" : ElectionPaths.Project(slug, projectId);
    }

    /// <summary>Route templates. Those in the nested classes are relative to the group that the class names.</summary>
    public static class Routes
    {
        public const string Home = Root + "/{slug}";
        public const string Projects = Home + "/projects";
        public const string Project = Projects + "/{projectId:int}";
        public const string HowItWorks = Home + "/how-it-works";
        public const string Picture = "/pictures/{id:guid}";
        public const string Unsubscribe = "/unsubscribe/{token}";

        public const string SignIn = Home + "/sign-in";
        public const string Vote = Home + "/vote";
        public const string Preview = Home + "/preview";
        public const string Kiosk = Home + "/kiosk";
        public const string PaperBallot = "/paper-ballots/{budgetId:int}";

        public const string Results = Home + "/results";
        public const string BudgetResult = Results + "/budgets/{number:int}";
        public const string Round = BudgetResult + "/rounds/{round:int}";
        public const string ProjectResult = Results + "/projects/{id:int}";
        public const string Council = Results + "/council";
        public const string OwnCoin = Results + "/coin";
        public const string MadeUpCoin = BudgetResult + "/coin";
        public const string Tracker = Results + "/tracker";

        public const string Record = Home + "/record.zip";
        public const string ResultsCsv = Home + "/results.csv";
        public const string ResultsXlsx = Home + "/results.xlsx";
        public const string BallotsFile = BudgetResult + "/ballots.pb";
        public const string PabulibFile = BudgetResult + "/pabulib.pb";

        public const string Api = "/api/" + ApiVersion + "/elections";

        public static class UnderSignIn
        {
            public const string City = "/city";
            public const string AskForMail = "/email";
            public const string MailedCode = "/mail";
            public const string MailedLink = "/link";
        }

        /// <summary>Under <see cref="Vote"/> or <see cref="Preview"/>.</summary>
        public static class UnderBallot
        {
            public const string Choose = "/{budgetId:int}";
            public const string Split = Choose + "/split";
            public const string Order = Choose + "/order";
            public const string Review = Choose + "/review";
            public const string PreviewedProject = "/projects/{projectId:int}";
            public const string Receipt = "/receipt";
            public const string EnterReceiptCode = "/code";
            public const string Finish = "/finish";
        }

        public static class UnderKiosk
        {
            public const string Unlock = "/unlock";
            public const string Lock = "/lock";
        }
    }
}
