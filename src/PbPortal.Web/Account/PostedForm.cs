using Microsoft.AspNetCore.Antiforgery;
using PbPortal.Elections;

namespace PbPortal.Web.Account;

/// <summary>A plain form as it was sent, and whether it came from one of the portal's own pages.</summary>
internal sealed class PostedForm(IFormCollection fields, bool isGenuine)
{
    public static Outcome Stale { get; } =
        Outcome.Refused("This page was open for too long, or cookies are off. Please try again.");

    public bool IsGenuine => isGenuine;

    public string this[string name] => fields[name].FirstOrDefault() ?? "";

    /// <summary>Minimal APIs call this for a parameter of this type.</summary>
    public static async ValueTask<PostedForm?> BindAsync(HttpContext http) =>
        http.Request.HasFormContentType
            ? new(
                await http.Request.ReadFormAsync(),
                await http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(http)
            )
            : null;
}
