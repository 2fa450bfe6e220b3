using PbPortal.Web.SignIn;

namespace PbPortal.Web.Voting;

/// <summary>
/// The drafts in a device's cookies, one for each budget, as <c>owner~draft</c>, where the owner is a voter's tag. The
/// page's script writes them too, and may add <c>~ticks</c>. A draft begun before signing in has no owner, and belongs
/// to whoever signs in next. An owned draft shows only while its owner is signed in, and is removed when another voter
/// is.
/// </summary>
internal sealed class DeviceDrafts(HttpContext http, Election election, bool isPreview)
{
    private const string PreviewPrefix = "pb-preview-";

    private readonly Dictionary<int, BallotDraft> _byBudgetId = [];

    /// <summary>The device holds a draft that is not shown, because its owner is no longer signed in.</summary>
    public bool HasSignedOutVotersDraft { get; private set; }

    private CookieOptions CookieOptions => VoterDevice.DraftCookieOptions(election);

    public BallotDraft? Of(Budget budget) => _byBudgetId.GetValueOrDefault(budget.Id);

    public string CookieName(Budget budget) => $"{(isPreview ? PreviewPrefix : VoterDevice.DraftPrefix)}{budget.Id}";

    /// <param name="signedIn">The tag of the voter who is signed in, or empty for nobody.</param>
    public void Read(string signedIn)
    {
        foreach (var budget in election.Budgets)
        {
            if (ReadCookie(budget) is not var (owner, draft))
            {
                continue;
            }

            if (owner == signedIn)
            {
                _byBudgetId[budget.Id] = draft;
            }
            else if (owner.Length == 0 && draft.Count > 0)
            {
                Save(budget, draft, signedIn);
            }
            else if (signedIn.Length > 0)
            {
                // Another voter's, or nobody's and empty, which would hide the ballot that she has cast.
                Delete(budget);
            }
            else if (draft.Count > 0)
            {
                HasSignedOutVotersDraft = true;
            }
        }
    }

    public void Save(Budget budget, BallotDraft draft, string owner)
    {
        _byBudgetId[budget.Id] = draft;
        http.Response.Cookies.Append(CookieName(budget), $"{owner}~{draft.Text}", CookieOptions);
    }

    public void Delete(Budget budget)
    {
        _byBudgetId.Remove(budget.Id);
        http.Response.Cookies.Delete(CookieName(budget), CookieOptions);
    }

    /// <summary>An empty draft would hide the ballot that she has just opened.</summary>
    public void DeleteEmpty()
    {
        foreach (var budget in election.Budgets.Where(budget => Of(budget) is { Count: 0 }))
        {
            Delete(budget);
        }
    }

    private (string Owner, BallotDraft Draft)? ReadCookie(Budget budget)
    {
        var parts = http.Request.Cookies[CookieName(budget)]?.Split('~');
        if (parts is not [var owner, var text, .. var rest])
        {
            return null;
        }

        var draft = BallotDraft.Parse(text);
        if (rest is [var ticks])
        {
            draft = draft.WithTicks(ProjectId.ReadEach(ticks.Split('.')), BallotLimits.Of(election, budget).MaxCents);
        }

        return (owner, draft);
    }
}
