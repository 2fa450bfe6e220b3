using Microsoft.Extensions.Primitives;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Voting;

/// <summary>
/// A form of the ballot, as it was sent. Those that only change the device's own cookies carry no token, which could go
/// stale. They are believed when they come with this site's cookies and the browser does not call them foreign.
/// </summary>
internal sealed class BallotForm(IFormCollection fields, bool isFromThisSite)
{
    public bool IsFromThisSite => isFromThisSite;

    /// <summary>The voter who was signed in when the page was made, or empty.</summary>
    public string Owner => this["voter"] is { Length: <= 32 } owner && owner.All(char.IsAsciiHexDigit) ? owner : "";

    /// <summary>The draft as the page showed it.</summary>
    public Draft Draft => Draft.Read(this["draft"]);

    /// <summary>The button that she pressed.</summary>
    public string Action => this["do"];

    public string this[string name] => fields[name].FirstOrDefault() ?? "";

    /// <summary>Minimal APIs call this for a parameter of this type.</summary>
    public static async ValueTask<BallotForm?> BindAsync(HttpContext http) =>
        http.Request.HasFormContentType
            ? new(
                await http.Request.ReadFormAsync(http.RequestAborted),
                http.Request.Cookies.Count > 0
                    && http.Request.Headers["Sec-Fetch-Site"].ToString() is not ("cross-site" or "same-site")
            )
            : null;

    public StringValues All(string name) => fields[name];

    public int? Number(string name) => Draft.Number(this[name]);

    /// <summary>Another voter has signed in on this device since the page was made.</summary>
    public bool IsAnotherVoters(BallotVisit visit) =>
        Owner.Length > 0 && visit.Owner.Length > 0 && Owner != visit.Owner;

    /// <summary>
    /// Saves the draft for the voter whose form this is, even if her sign-in has run out, and never for another.
    /// </summary>
    public void Keep(BallotVisit visit, Budget budget, Draft draft)
    {
        if (IsFromThisSite && !IsAnotherVoters(visit))
        {
            visit.Drafts.Keep(budget, draft, Owner.Length > 0 ? Owner : visit.Owner);
        }
    }

    /// <summary>
    /// Where the buttons of the page's frame lead, if one of them was pressed. They all keep the draft on the way.
    /// </summary>
    public string? Detour(BallotVisit visit, string here) =>
        this switch
        {
            _ when CitizenCulture.Known(this[CitizenCulture.Switch]) is { } language =>
                $"{here}{(here.Contains('?', StringComparison.Ordinal) ? '&' : '?')}{CitizenCulture.Switch}={language}",
            _ when Number("budget") is { } budgetId => visit.Path(visit.BudgetAt(budgetId)),
            _ when Number("open") is { } projectId => $"{visit.ProjectsRoot}/{projectId}",
            { Action: "sign-in" } => visit.SignInPath(here),
            _ => null,
        };
}
