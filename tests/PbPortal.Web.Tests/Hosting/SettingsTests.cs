using System.Net;
using System.Net.Sockets;

namespace PbPortal.Web.Tests.Hosting;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("""{"Portal": {"PublicUrl": "vote.example.org"}}""", "Portal:PublicUrl")]
    [InlineData("""{"Portal": {"PublicUrl": "https://example.org/vote"}}""", "Portal:PublicUrl")]
    [InlineData("""{"Portal": {"TrustedProxies": ["the proxy"]}}""", "Portal:TrustedProxies")]
    [InlineData("""{"Portal": {"TrustedProxies": "127.0.0.1"}}""", "TrustedProxies")]
    [InlineData("""{"Portal": {"BallotsPerCommit": 0}}""", "Portal:BallotsPerCommit")]
    [InlineData("""{"Portal": {"RequestsPerMinute": "many"}}""", "Portal:RequestsPerMinute")]
    [InlineData("""{"Portal": {"Postgres": "postgres://user:secret@db/pbportal"}}""", "Portal:Postgres")]
    [InlineData("""{"Portal": {"Postgress": "Host=db"}}""", "'Postgress'")]
    [InlineData("""{"Metrics": {"Endpoint": "collector"}}""", "Metrics:Endpoint")]
    [InlineData("""{"Portal": """, "appsettings.json is not valid JSON")]
    public async Task A_wrong_setting_stops_the_start_with_a_message_that_names_it(string json, string named)
    {
        using var data = new TempFolder();
        await File.WriteAllTextAsync(data.File("appsettings.json"), json);

        var run = await Cli.RunAsync("--data", data.Path, "--urls", "http://127.0.0.1:0").WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Contains(named, run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("secret@", run.Error, StringComparison.Ordinal);
        Assert.Equal(1, run.ExitCode);
        Assert.False(File.Exists(data.File("pbportal.db")));
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var data = new TempFolder();
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var run = await Cli.RunAsync("serve", "--data", data.Path, "--urls", $"http://{taken.LocalEndpoint}");

        Assert.Contains($"{taken.LocalEndpoint}: address already in use", run.Error, StringComparison.Ordinal);
        Assert.Equal(1, run.ExitCode);
    }

    [Theory]
    [InlineData("--urls", "5000")]
    [InlineData("sevre")]
    [InlineData("backup")]
    public async Task Bad_usage_exits_with_2(params string[] args) => Assert.Equal(2, (await Cli.RunAsync(args)).ExitCode);
}
