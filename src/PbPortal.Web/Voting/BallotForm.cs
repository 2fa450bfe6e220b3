using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;

namespace PbPortal.Web.Voting;

/// <summary>
/// The fields that the ballot's forms share. Those forms that only change the device's own cookies carry no token,
/// which could go stale, and are believed if <see cref="PostedForm.IsFromThisSite"/>.
/// </summary>
internal sealed class BallotForm(PostedForm posted)
{
    private const int LongestVoterTag = 32;

    public PostedForm Posted => posted;

    /// <summary>The tag of the voter who was signed in when the page was made, or empty.</summary>
    public string VoterTag
    {
        get
        {
            var tag = posted["voter"];
            return tag.Length <= LongestVoterTag && tag.All(char.IsAsciiHexDigit) ? tag : "";
        }
    }

    /// <summary>The draft as the page showed it.</summary>
    public BallotDraft Draft => BallotDraft.Parse(posted["draft"]);

    /// <summary>The same shares just as they were sent, for casting to judge. Null if they are damaged.</summary>
    public Share[]? ExactShares => BallotDraft.ParseExactly(posted["draft"]);

    /// <summary>The button that she pressed.</summary>
    public string Action => posted["do"];

    /// <summary>Minimal APIs call this for a parameter of this type, and answer 400 if it gives null.</summary>
    public static async ValueTask<BallotForm?> BindAsync(HttpContext http) =>
        await PostedForm.ReadAsync(http) is { } posted ? new(posted) : null;

    /// <summary>Nobody has signed in or out on this device since the page was made.</summary>
    public bool WasMadeFor(BallotVisit visit) => VoterTag == visit.VoterTag;

    /// <summary>
    /// Saves the draft for the voter whose form this is, even if her sign-in has run out, and never for another.
    /// </summary>
    public void SaveDraft(BallotVisit visit, Budget budget, BallotDraft draft)
    {
        var owner = VoterTag.Length > 0 ? VoterTag : visit.VoterTag;
        var anotherIsSignedIn = visit.VoterTag.Length > 0 && visit.VoterTag != owner;
        if (posted.IsFromThisSite && !anotherIsSignedIn)
        {
            visit.Drafts.Save(budget, draft, owner);
        }
    }

    /// <summary>
    /// Where she is going if she pressed a button that leaves the step: a language, another budget, a project's page or
    /// sign-in. These are buttons and not links so that the draft is saved on the way.
    /// </summary>
    public string? NavigationTarget(BallotVisit visit, string here)
    {
        if (CitizenCulture.KnownLanguage(posted[CitizenCulture.Switch]) is { } language)
        {
            return CitizenCulture.WithSwitch(here, language);
        }

        if (posted.Number("budget") is { } budgetId)
        {
            return visit.Paths.Choose(visit.BudgetWithId(budgetId).Id);
        }

        if (posted.ProjectId("open") is { } projectId)
        {
            return visit.Paths.Project(projectId);
        }

        return Action is "sign-in" ? visit.SignInPath(here) : null;
    }
}
