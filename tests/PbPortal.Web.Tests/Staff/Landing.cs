using System.Net;
using System.Text.RegularExpressions;

namespace PbPortal.Web.Tests.Staff;

/// <summary>The page at which a request ended, after any redirects.</summary>
internal sealed partial record Landing(int Status, string Path, string Html)
{
    public Dictionary<string, string> Hidden =>
        HiddenField()
            .Matches(Html)
            .DistinctBy(input => input.Groups[1].Value)
            .ToDictionary(input => input.Groups[1].Value, input => WebUtility.HtmlDecode(input.Groups[2].Value));

    public static async Task<Landing> OfAsync(Task<HttpResponseMessage> request)
    {
        using var response = await request;
        return new(
            (int)response.StatusCode,
            response.RequestMessage!.RequestUri!.AbsolutePath,
            await response.Content.ReadAsStringAsync()
        );
    }

    public void AssertSays(string text) => Assert.Contains(text, Html, StringComparison.Ordinal);

    [GeneratedRegex("<input type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]*)\"")]
    private static partial Regex HiddenField();
}
