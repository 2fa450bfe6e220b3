using System.Net;
using System.Text.RegularExpressions;

namespace PbPortal.Web.Tests.SignIn;

/// <summary>One person's browser on the sign-in pages. It follows no redirect by itself.</summary>
internal sealed partial class SignInVisitor : IDisposable
{
    private readonly CookieContainer _cookies = new();

    public SignInVisitor(TestPortal portal) => Client = portal.NewClient(followRedirects: false, _cookies);

    public HttpClient Client { get; }

    public IEnumerable<string> CookieNames => _cookies.GetAllCookies().Select(cookie => cookie.Name);

    public bool IsSignedIn => CookieNames.Contains("pb-voter-test");

    public static string WithoutToken(string html) => Token().Replace(html, "");

    public async Task<string> ReadAsync(string path) => WebUtility.HtmlDecode(await Client.GetStringAsync(path));

    /// <summary>Opens the sign-in page and sends one of its forms.</summary>
    public async Task<HttpResponseMessage> SendAsync(string step, string field, string value, string next = "")
    {
        var token = Token().Match(await Client.GetStringAsync("/e/test/sign-in")).Groups[1].Value;
        using var form = new FormUrlEncodedContent([
            new("__RequestVerificationToken", token),
            new(field, value),
            new("next", next),
        ]);
        return await Client.PostAsync("/e/test/sign-in" + step, form);
    }

    /// <summary>Goes to the provider, logs in there, and returns the address to which it sends her back.</summary>
    public async Task<Uri> VisitProviderAsync(string account)
    {
        var start = await Client.GetAsync("/e/test/sign-in/city?next=/e/test/vote/7");
        using var form = new FormUrlEncodedContent([new("account", account)]);
        return (await Client.PostAsync(start.Headers.Location, form)).Headers.Location!;
    }

    public void Dispose() => Client.Dispose();

    [GeneratedRegex("""name="__RequestVerificationToken" value="([^"]+)" """)]
    private static partial Regex Token();
}
