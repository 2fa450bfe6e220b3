using System.Buffers;
using System.IO.Compression;
using System.Net;
using System.Text;
using PbPortal.Elections.Casting;

namespace PbPortal.Tests;

/// <summary>A voter with scripts off, who sends the portal's real forms over HTTP and keeps her own cookies.</summary>
internal sealed class Citizen(Guid voterId, string accessCode, int budgetId, Share[] shares)
{
    private static readonly HttpClient Network = new(
        new SocketsHttpHandler
        {
            UseCookies = false,
            AllowAutoRedirect = false,
            UseProxy = false,
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(60),
    };

    private readonly Dictionary<string, string> _cookies = [];
    private Dictionary<string, string> _reviewForm = [];

    public Guid VoterId => voterId;

    public Share[] Shares => shares;

    /// <summary>The portal has told her that her ballot was cast.</summary>
    public bool WasAcknowledged { get; private set; }

    /// <summary>From the review page, once she has reached it.</summary>
    public ReceiptCode? ReceiptCode => ReceiptCode.Read(_reviewForm.GetValueOrDefault("code"));

    /// <summary>What no log may hold, once she has reached the review.</summary>
    public string[] Secrets =>
        [accessCode, _reviewForm["code"], $"{voterId:D}", $"{voterId:N}", _reviewForm["voter"], _reviewForm["draft"]];

    private string Ballot => $"{DrillTown.Home}/vote/{budgetId}";

    /// <summary>The same person on a second device, where she chooses otherwise.</summary>
    public Citizen OnAnotherDevice(Share[] otherShares) => new(voterId, accessCode, budgetId, otherShares);

    /// <summary>
    /// Signs in, chooses, splits and opens the review: seven requests, each to the server that <paramref name="url"/>
    /// gives.
    /// </summary>
    public async Task ReachReviewAsync(Func<string> url)
    {
        const string SignIn = DrillTown.Home + "/sign-in";
        var form = Hidden(await PageAsync(url(), SignIn));
        form["code"] = accessCode;
        form = Hidden(await FollowAsync(url, SignIn, form));
        form = Hidden(
            await FollowAsync(
                url,
                Ballot,
                [.. form, new("do", "next"), .. shares.Select(share => Field("p", share.ProjectId))]
            )
        );
        _reviewForm = Hidden(
            await FollowAsync(
                url,
                Ballot + "/split",
                [.. form, new("do", "next"), .. shares.Select(share => Field($"c{share.ProjectId}", share.Cents))]
            )
        );
        Drill.Require(ReceiptCode is not null, "The review page has no form to cast.");
    }

    /// <summary>
    /// Presses the review page's button. Unless that is acknowledged, returns the page that she gets.
    /// </summary>
    public async Task<(HttpStatusCode Status, string Page)> CastAsync(string url)
    {
        using var response = await SendAsync(url, Ballot + "/review", _reviewForm);
        WasAcknowledged |= response.Headers.Location?.OriginalString == DrillTown.Home + "/vote/receipt";
        return (response.StatusCode, await TextAsync(response));
    }

    /// <summary>The page holds the same ballot, ready to be sent again.</summary>
    public bool FindsHerBallotOn(string page) =>
        Hidden(page) is var form
        && form.GetValueOrDefault("draft") == _reviewForm["draft"]
        && form.GetValueOrDefault("code") == _reviewForm["code"];

    public async Task SeeReceiptAsync(string url) =>
        Drill.Require(
            (await PageAsync(url, DrillTown.Home + "/vote/receipt")).Contains(
                ReceiptCode!.Text,
                StringComparison.Ordinal
            ),
            "The receipt does not show her code."
        );

    /// <summary>All nine requests.</summary>
    public async Task VoteAsync(string url)
    {
        await ReachReviewAsync(() => url);
        var (status, _) = await CastAsync(url);
        Drill.Require(WasAcknowledged, $"Casting was answered with {status}.");
        await SeeReceiptAsync(url);
    }

    /// <summary>Receives a page without unpacking it, which is her phone's work and not the server's.</summary>
    public async Task FetchAsync(string url, string path)
    {
        using var response = await SendAsync(url, path, null);
        await response.EnsureSuccessStatusCode().Content.CopyToAsync(Stream.Null);
    }

    private static KeyValuePair<string, string> Field(string name, int value) =>
        new(name, FormattableString.Invariant($"{value}"));

    private static Dictionary<string, string> Hidden(string page)
    {
        const string Start = "type=\"hidden\" name=\"";
        const string Middle = "\" value=\"";
        var fields = new Dictionary<string, string>();
        for (
            var at = page.IndexOf(Start, StringComparison.Ordinal);
            at >= 0;
            at = page.IndexOf(Start, at + 1, StringComparison.Ordinal)
        )
        {
            var rest = page.AsSpan(at + Start.Length);
            var name = rest[..rest.IndexOf('"')];
            var value = rest[name.Length..].StartsWith(Middle) ? rest[(name.Length + Middle.Length)..] : "\"";
            fields[name.ToString()] = WebUtility.HtmlDecode(value[..value.IndexOf('"')].ToString());
        }

        return fields;
    }

    private static async Task<string> TextAsync(HttpResponseMessage response)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(512 * 1024);
        try
        {
            await using var body = await response.Content.ReadAsStreamAsync();
            await using var text = response.Content.Headers.ContentEncoding.FirstOrDefault() switch
            {
                "br" => new BrotliStream(body, CompressionMode.Decompress),
                "gzip" => new GZipStream(body, CompressionMode.Decompress),
                _ => body,
            };
            var length = await text.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false);

            // The fields that she must send back stand before the long list of projects.
            return Encoding.UTF8.GetString(buffer, 0, Math.Min(length, 30_000));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private async Task<string> FollowAsync(
        Func<string> url,
        string path,
        IEnumerable<KeyValuePair<string, string>> form
    )
    {
        using var response = await SendAsync(url(), path, form);
        return await PageAsync(
            url(),
            response.Headers.Location?.OriginalString
                ?? throw new HttpRequestException($"{path} answered {response.StatusCode}.")
        );
    }

    private async Task<string> PageAsync(string url, string path)
    {
        using var response = await SendAsync(url, path, null);
        return await TextAsync(response.EnsureSuccessStatusCode());
    }

    private async Task<HttpResponseMessage> SendAsync(
        string url,
        string path,
        IEnumerable<KeyValuePair<string, string>>? form
    )
    {
        using var request = new HttpRequestMessage(form is null ? HttpMethod.Get : HttpMethod.Post, url + path);
        request.Content = form is null ? null : new FormUrlEncodedContent(form);
        request.Headers.TryAddWithoutValidation("Accept-Encoding", "gzip, deflate, br");
        request.Headers.TryAddWithoutValidation("Accept-Language", "en-GB,en;q=0.9");
        lock (_cookies)
        {
            request.Headers.TryAddWithoutValidation("Cookie", string.Join("; ", _cookies.Values));
        }

        var response = await Network.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        foreach (var cookie in response.Headers.NonValidated.TryGetValues("Set-Cookie", out var cookies) ? cookies : [])
        {
            var pair = cookie.Split(';')[0];
            lock (_cookies)
            {
                _cookies[pair.Split('=')[0]] = pair.EndsWith('=') ? "" : pair;
            }
        }

        return response;
    }
}
