using System.Text;

namespace PbPortal.Browser.Tests.Hosting;

[Slow]
public sealed class NginxTests(Chromium chromium)
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Behind_the_documented_configuration_voters_cast_and_staff_work(bool isTrusted)
    {
        var port = LoopbackPort.Reserve();
        var settings = new Dictionary<string, string?>
        {
            ["Portal:PublicUrl"] = $"https://127.0.0.1:{port}",
            ["Portal:TrustedProxies:0"] = isTrusted ? "127.0.0.1" : "172.17.0.1",
        };
        await using var portal = await TestPortal.StartAsync(settings: settings);
        using var authority = new TestAuthority();
        using var folder = new TempFolder();
        using var nginx = await StartNginxAsync(folder, authority, port, portal.Url);
        var election = await portal.AddElectionAsync();
        await using var visitor = await chromium.NewVisitorAsync(portal, adjust: options =>
        {
            options.BaseURL = settings["Portal:PublicUrl"];
            options.IgnoreHTTPSErrors = true;
        });
        var page = await visitor.NewPageAsync();

        await page.GotoAsync("/e/Test/sign-in.");
        await page.EnterCodeAsync(await portal.IssueCodeAsync(election), "Choose");
        await page.ChooseAndReviewAsync("Park");
        await page.CastAsync();
        Assert.Equal(["Park 100"], portal.StoredBallots(election.Budgets[0]));
        Assert.All(await visitor.CookiesAsync(), cookie => Assert.True(cookie.Secure));

        var sockets = new List<string>();
        page.WebSocket += (_, socket) => socket.FrameReceived += (_, _) => sockets.Add(socket.Url);
        await portal.AddAccountAsync("ada@example.org", administrator: true);
        await page.GotoAsync("/admin/status");
        await page.SignInWithPasswordAsync("ada@example.org");
        await page.InspectAsync(
            isTrusted ? "status" : "status-untrusted-proxy",
            showing: isTrusted ? "believed from 127.0.0.1" : "keep coming from 127.0.0.1"
        );
        Assert.StartsWith("wss://", sockets[0]);
    }

    /// <summary>Only the port, the certificate and the portal's address differ from the manual's.</summary>
    private static async Task<ChildProcess> StartNginxAsync(
        TempFolder folder,
        TestAuthority authority,
        int port,
        string portalUrl
    )
    {
        var manual = await File.ReadAllTextAsync(Path.Combine(TestFiles.Root, "docs", "operations.md"));
        var server = new StringBuilder(manual.Split("```nginx")[1].Split("```")[0])
            .Replace("listen 443", $"listen 127.0.0.1:{port}")
            .Replace("/etc/ssl/vote.example.org.pem", authority.CertificateFile)
            .Replace("/etc/ssl/private/vote.example.org.key", authority.KeyFile)
            .Replace("http://127.0.0.1:5000", portalUrl);
        string[] kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var scratch = string.Concat(kinds.Select(kind => $"{kind}_temp_path {folder.File(kind)}; "));
        await File.WriteAllTextAsync(
            folder.File("nginx.conf"),
            $"daemon off; master_process off; pid {folder.File("pid")}; events {{}} http {{ {scratch}{server} }}"
        );
        string[] line = [ChildProcess.Need("nginx"), "-e", "stderr", "-c", folder.File("nginx.conf")];
        return await ChildProcess.ServeAsync(port, line);
    }
}
