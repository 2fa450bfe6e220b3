using PbPortal.Web.Requests;

namespace PbPortal.Web.Results.Following;

/// <summary>
/// The forms of the pages about one ballot. They are posted only to keep codes and choices out of addresses, histories
/// and logs. They change nothing, so they need no antiforgery token, and their answers are never cached.
/// </summary>
internal static class LookupForms
{
    /// <summary>One handler shows the empty form and answers the filled one.</summary>
    public static readonly string[] GetAndPost = [HttpMethods.Get, HttpMethods.Post];

    /// <summary>Null if no form was posted.</summary>
    public static async Task<PostedForm?> ReadIfPostedAsync(HttpContext http) =>
        HttpMethods.IsPost(http.Request.Method) ? await PostedForm.ReadAsync(http) : null;
}
