using System.Buffers;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace PbPortal.Tests;

/// <summary>A voter with scripts off, who sends the portal's real forms over HTTP and keeps her own cookies.</summary>
internal sealed class HttpVoter(Guid voterId, string accessCode, int budgetId, Share[] shares)
{
    private static readonly SocketsHttpHandler Connections = new()
    {
        UseCookies = false,
        AllowAutoRedirect = false,
        UseProxy = false,
    };

    private static readonly HttpClient Network = new(Connections) { Timeout = TimeSpan.FromMinutes(3) };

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

    private string BallotPath => $"{DrillTown.Home}/vote/{budgetId}";

    /// <summary>The same person on a second device, where she chooses otherwise.</summary>
    public HttpVoter OnAnotherDevice(Share[] otherShares) => new(voterId, accessCode, budgetId, otherShares);

    /// <summary>
    /// Signs in, chooses, splits and opens the review: seven requests, each to the server that <paramref name="url"/>
    /// gives.
    /// </summary>
    public async Task ReachReviewAsync(Func<string> url)
    {
        const string SignInPath = DrillTown.Home + "/sign-in";
        var signInForm = HiddenFields(await PageAsync(url(), SignInPath));
        signInForm["code"] = accessCode;
        var choosingPage = await SubmitAsync(url, SignInPath, signInForm);

        var choices = shares.Select(share => Field("p", share.ProjectId.Value));
        var splitPage = await SubmitAsync(
            url,
            BallotPath,
            [.. HiddenFields(choosingPage), new("do", "next"), .. choices]
        );

        var cents = shares.Select(share => Field($"c{share.ProjectId}", share.Cents));
        var reviewPage = await SubmitAsync(
            url,
            BallotPath + "/split",
            [.. HiddenFields(splitPage), new("do", "next"), .. cents]
        );

        _reviewForm = HiddenFields(reviewPage);
        Drill.Require(ReceiptCode is not null, "The review page has no form to cast.");
    }

    /// <summary>
    /// Presses the review page's button. Unless that is acknowledged, returns the page that she gets.
    /// </summary>
    public async Task<(HttpStatusCode Status, string Page)> CastAsync(string url)
    {
        using var response = await SendAsync(url, BallotPath + "/review", _reviewForm);
        WasAcknowledged |= response.Headers.Location?.OriginalString == DrillTown.Home + "/vote/receipt";
        return (response.StatusCode, await TextAsync(response));
    }

    /// <summary>Sends her form, and takes a broken connection for what it is to her: no answer.</summary>
    public async Task TryCastAsync(string url)
    {
        try
        {
            await CastAsync(url);
        }
        catch (Exception failure) when (IsBrokenConnection(failure)) { }
    }

    /// <summary>The page holds the same ballot, ready to be sent again.</summary>
    public bool FindsHerBallotOn(string page)
    {
        var form = HiddenFields(page);
        return form.GetValueOrDefault("draft") == _reviewForm["draft"]
            && form.GetValueOrDefault("code") == _reviewForm["code"];
    }

    public async Task SeeReceiptAsync(string url)
    {
        var page = await PageAsync(url, DrillTown.Home + "/vote/receipt");
        Drill.Require(
            page.Contains(ReceiptCode!.Text, StringComparison.Ordinal),
            "The receipt does not show her code."
        );
    }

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

    /// <summary>
    /// A server that dies shows as a <see cref="SocketException"/> just after the connect, as an
    /// <see cref="HttpRequestException"/> before the answer, and as an <see cref="IOException"/> within it.
    /// </summary>
    private static bool IsBrokenConnection(Exception failure) =>
        failure is SocketException or HttpRequestException or IOException;

    private static KeyValuePair<string, string> Field(string name, int value) =>
        new(name, FormattableString.Invariant($"{value}"));

    private static Dictionary<string, string> HiddenFields(string page)
    {
        const string Start = "type=\"hidden\" name=\"";
        const string Middle = "\" value=\"";
        var fields = new Dictionary<string, string>();
        var at = page.IndexOf(Start, StringComparison.Ordinal);
        while (at >= 0)
        {
            var rest = page.AsSpan(at + Start.Length);
            var name = UpToQuote(rest);
            var afterName = rest[name.Length..];
            var value = afterName.StartsWith(Middle) ? UpToQuote(afterName[Middle.Length..]) : "";
            fields[name] = WebUtility.HtmlDecode(value);
            at = page.IndexOf(Start, at + 1, StringComparison.Ordinal);
        }

        return fields;
    }

    private static string UpToQuote(ReadOnlySpan<char> text) => text[..text.IndexOf('"')].ToString();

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

    /// <summary>Posts a form, and returns the page to which she is sent on.</summary>
    private async Task<string> SubmitAsync(
        Func<string> url,
        string path,
        IEnumerable<KeyValuePair<string, string>> form
    )
    {
        using var response = await SendAsync(url(), path, form);
        var next = response.Headers.Location
            ?? throw new HttpRequestException($"{path} answered {response.StatusCode}.");
        return await PageAsync(url(), next.OriginalString);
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
        KeepCookies(response);
        return response;
    }

    private void KeepCookies(HttpResponseMessage response)
    {
        if (!response.Headers.NonValidated.TryGetValues("Set-Cookie", out var cookies))
        {
            return;
        }

        foreach (var cookie in cookies)
        {
            var pair = cookie.Split(';')[0];
            var name = pair.Split('=')[0];
            var isDeleted = pair.EndsWith('=');
            lock (_cookies)
            {
                _cookies[name] = isDeleted ? "" : pair;
            }
        }
    }
}
