using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Voting;

/// <summary>
/// The drafts in a device's cookies, one for each budget, as <c>owner~draft</c>. The page's script writes them too, and
/// may add <c>~ticks</c>. A draft begun before signing in has no owner, and belongs to whoever signs in next.
/// An owned draft shows only while its owner is signed in, and is removed when another voter is.
/// </summary>
internal sealed class DeviceDrafts(HttpContext http, Election election, bool isPreview)
{
    private const string PreviewPrefix = "pb-preview-";

    private readonly Dictionary<int, Draft> _visible = [];
    private readonly HashSet<int> _hidden = [];

    public bool HasHidden => _hidden.Count > 0;

    public Draft? Of(Budget budget) => _visible.GetValueOrDefault(budget.Id);

    public string CookieName(Budget budget) => $"{(isPreview ? PreviewPrefix : VoterDevice.DraftPrefix)}{budget.Id}";

    /// <param name="owner">The voter who is signed in, or empty for nobody.</param>
    public void Read(string owner)
    {
        foreach (var budget in election.Budgets)
        {
            if (http.Request.Cookies[CookieName(budget)]?.Split('~') is not [var writer, var text, .. var ticks])
            {
                continue;
            }

            var draft = Draft.Read(text);
            if (ticks is [var ids])
            {
                draft = draft.WithTicks(Draft.ReadIds(ids.Split('.')), BallotLimits.Of(election, budget).Cap);
            }

            if (writer == owner)
            {
                _visible[budget.Id] = draft;
            }
            else if (writer.Length == 0)
            {
                Keep(budget, draft, owner);
            }
            else if (owner.Length > 0)
            {
                Drop(budget);
            }
            else if (draft.Count > 0)
            {
                _hidden.Add(budget.Id);
            }
        }
    }

    public void Keep(Budget budget, Draft draft, string owner)
    {
        _visible[budget.Id] = draft;
        http.Response.Cookies.Append(
            CookieName(budget),
            $"{owner}~{draft.Text}",
            VoterDevice.Options(election, forScript: true)
        );
    }

    public void Drop(Budget budget)
    {
        _visible.Remove(budget.Id);
        http.Response.Cookies.Delete(CookieName(budget), VoterDevice.Options(election, forScript: true));
    }
}
