using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Primitives;
using PbPortal.Elections;

namespace PbPortal.Web.Requests;

/// <summary>
/// A plain form as it was sent. The framework's own form binding does not serve: it answers a stale antiforgery token
/// with a bare 400 before the endpoint runs, where each page here shows its form again with what was typed.
/// </summary>
internal sealed class PostedForm(HttpContext http, IFormCollection fields)
{
    /// <summary>What staff are told when <see cref="HasValidTokenAsync"/> is false.</summary>
    public static Outcome Stale { get; } =
        Outcome.Refused("This page was open for too long, or cookies are off. Please try again.");

    /// <summary>
    /// It came with this site's cookies, and the browser does not call it foreign. That is enough for a form that
    /// changes only the device's own cookies, and unlike a token it cannot go stale.
    /// </summary>
    public bool IsFromThisSite =>
        http.Request.Cookies.Count > 0
        && http.Request.Headers["Sec-Fetch-Site"].ToString() is not ("cross-site" or "same-site");

    /// <summary>The field's first value, or empty if it was not sent.</summary>
    public string this[string name] => fields[name].FirstOrDefault() ?? "";

    /// <summary>Null if the request's body is not a form.</summary>
    public static async ValueTask<PostedForm?> ReadAsync(HttpContext http) =>
        http.Request.HasFormContentType ? new(http, await http.Request.ReadFormAsync(http.RequestAborted)) : null;

    /// <summary>A form with no fields if the request's body is not a form.</summary>
    public static async ValueTask<PostedForm> ReadOrEmptyAsync(HttpContext http) =>
        await ReadAsync(http) ?? new(http, FormCollection.Empty);

    /// <summary>Minimal APIs call this for a parameter of this type, and answer 400 if it gives null.</summary>
    public static ValueTask<PostedForm?> BindAsync(HttpContext http) => ReadAsync(http);

    /// <summary>Every value of the field: none if it was not sent, and several for a group of checkboxes.</summary>
    public StringValues All(string name) => fields[name];

    /// <summary>Null if the field is missing or is not a whole number.</summary>
    public int? Number(string name) => WholeNumber.Parse(this[name]);

    public ProjectId? ProjectId(string name) => Elections.Model.ProjectId.Read(this[name]);

    /// <summary>Whether it carries the antiforgery token that one of the portal's pages gave this browser.</summary>
    public Task<bool> HasValidTokenAsync() =>
        http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(http);
}
