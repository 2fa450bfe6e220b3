using System.Net;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using PbPortal.Web.Hosting;

namespace PbPortal.Web.Tests.Hosting;

public sealed class ProtectionTests
{
    [Fact]
    public async Task Every_kind_of_answer_carries_the_protective_headers()
    {
        await using var portal = await StartAsync(("Portal:PublicUrl", "https://vote.example.org"));
        using var client = portal.NewClient(followRedirects: false);

        foreach (
            var path in (string[])
                [
                    "/",
                    "/no-such-page",
                    "/admin",
                    "/account/sign-in",
                    "/healthz",
                    "/api/v1/elections/none/results",
                    "/site.css",
                ]
        )
        {
            var headers = (await client.GetAsync(path)).Headers;
            Assert.Contains(
                "script-src 'self';",
                headers.GetValues("Content-Security-Policy").Single(),
                StringComparison.Ordinal
            );
            Assert.Equal("nosniff", headers.GetValues("X-Content-Type-Options").Single());
            Assert.Equal("no-referrer", headers.GetValues("Referrer-Policy").Single());
            Assert.Equal("DENY", headers.GetValues("X-Frame-Options").Single());
            Assert.True(headers.Contains("Strict-Transport-Security"));
            Assert.False(headers.Contains("Server"));
        }
    }

    [Fact]
    public async Task Cookies_are_secure_when_the_public_address_is()
    {
        await using var portal = await StartAsync(("Portal:PublicUrl", "https://vote.example.org"));
        using var client = portal.NewClient();

        var cookies = (await client.GetAsync("/account/sign-in")).Headers.GetValues("Set-Cookie");

        Assert.All(cookies, cookie => Assert.Matches("(?=.*; secure)(?=.*; httponly)(?=.*; samesite=)", cookie));
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData("192.0.2.0/24", false)]
    [InlineData("127.0.0.1", true)]
    public async Task Forwarded_headers_are_believed_only_from_a_trusted_proxy(string? trusted, bool believed)
    {
        await using var portal = await (
            trusted is null ? StartAsync() : StartAsync(("Portal:TrustedProxies:0", trusted))
        );
        using var client = portal.NewClient();
        client.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        client.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.7");

        Assert.Equal(believed, (await client.GetAsync("/healthz")).Headers.Contains("Strict-Transport-Security"));
    }

    [Fact]
    public async Task One_address_that_sends_too_much_is_slowed_and_the_others_are_not()
    {
        await using var portal = await StartAsync(
            ("Portal:TrustedProxies:0", "127.0.0.1"),
            ("Portal:RequestsPerMinute", "2")
        );
        using var client = portal.NewClient();

        var statuses = new List<int>();
        foreach (var address in (string[])["2001:db8::1", "2001:db8::2", "2001:db8::3", "2001:db8:0:1::1", "192.0.2.7"])
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/healthz")
            {
                Headers = { { "X-Forwarded-For", address } },
            };
            statuses.Add((int)(await client.SendAsync(request)).StatusCode);
        }

        Assert.Equal([200, 200, 429, 200, 200], statuses);
    }

    [Fact]
    public async Task An_oversized_form_is_refused()
    {
        await using var portal = await StartAsync();
        using var client = portal.NewClient();
        using var form = new FormUrlEncodedContent([new("email", new string('a', Protections.LargestRequestBytes))]);

        var response = await client.PostAsync("/account/sign-in", form);

        Assert.Contains(
            response.StatusCode,
            (HttpStatusCode[])[HttpStatusCode.RequestEntityTooLarge, HttpStatusCode.BadRequest]
        );
        Assert.DoesNotContain("Error:", portal.Log.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Metrics_are_off_until_an_endpoint_is_set_and_then_reach_it()
    {
        await using (var silent = await StartAsync())
        {
            Assert.Null(silent.Services.GetService<MeterProvider>());
        }

        var address = $"http://127.0.0.1:{LoopbackPort.Reserve()}/";
        using var collector = new HttpListener { Prefixes = { address } };
        collector.Start();
        await using var portal = await StartAsync(("Metrics:Endpoint", address + "v1/metrics"));
        await portal.CastManyAsync((await portal.AddElectionAsync()).Budgets[0], 1, 100);

        var flushing = Task.Run(() => portal.Get<MeterProvider>().ForceFlush());
        var export = await collector.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(1));
        using var body = new StreamReader(export.Request.InputStream, Encoding.Latin1);
        Assert.Contains("pbportal.ballots", await body.ReadToEndAsync(), StringComparison.Ordinal);
        export.Response.Close();
        await flushing;
        collector.Stop();
    }

    private static Task<TestPortal> StartAsync(params (string Key, string? Value)[] settings) =>
        TestPortal.StartAsync(settings: settings.ToDictionary(setting => setting.Key, setting => setting.Value));
}
