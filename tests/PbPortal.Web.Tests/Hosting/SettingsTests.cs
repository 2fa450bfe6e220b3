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
    [InlineData("""{"Portal": {"KeySecret": "short"}}""", "Portal:KeySecret")]
    [InlineData("""{"Backups": {"EveryHours": -1}}""", "Backups:EveryHours")]
    [InlineData("""{"Backups": {"EveryHours": 24, "Keep": 0}}""", "Backups:Keep")]
    [InlineData("""{"Mail": {"Host": "localhost", "PerDay": -1}}""", "Mail:PerDay")]
    [InlineData("""{"Mail": {"Host": "localhost", "SignInPercent": 100}}""", "Mail:SignInPercent")]
    [InlineData("""{"Mail": {"Host": "localhost", "ReplyTo": "the office"}}""", "Mail:ReplyTo")]
    [InlineData("""{"Mail": {"Host": "localhost", "CaFile": "missing.pem"}}""", "Mail:CaFile")]
    [InlineData("""{"Mail": {"Host": "localhost", "OAuth": {"ClientId": "portal"}}}""", "Mail:OAuth:TokenUrl")]
    [InlineData("""{"StaffSignIn": {"Tenant": "city"}}""", "'Tenant'")]
    [InlineData("""{"StaffSignIn": {"ClientId": "portal"}}""", "StaffSignIn:Authority")]
    [InlineData("""{"CitySignIn": {"SignOut": "Always"}}""", "CitySignIn:SignOut")]
    [InlineData("""{"Metrics": {"Endpoint": "collector"}}""", "Metrics:Endpoint")]
    [InlineData("""{"Metrics": {"Endpiont": "http://localhost:4318"}}""", "Metrics:Endpiont")]
    [InlineData("""{"Protal": {"Postgres": "Host=db"}}""", "'Protal'")]
    [InlineData("""{"Portal__Postgres": "Host=db"}""", "'Portal__Postgres'")]
    [InlineData("""{"Logging": {"LogLevel": {"Default": "Loud"}}}""", "Logging:LogLevel:Default")]
    [InlineData("""{"Logging": {"Console": {"FormatterName": "jsn"}}}""", "Logging:Console:FormatterName")]
    [InlineData("""{"Portal": """, "appsettings.json is not valid JSON")]
    public async Task A_wrong_setting_stops_the_start_with_a_message_that_names_it(string json, string named)
    {
        using var data = new TempFolder();
        await File.WriteAllTextAsync(data.File("appsettings.json"), json);

        var run = await Cli.RunAsync("--data", data.Path, "--urls", "http://127.0.0.1:0")
            .WaitAsync(TimeSpan.FromMinutes(1));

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

    [Fact]
    public async Task An_address_that_the_server_refuses_and_an_empty_folder_name_are_explained()
    {
        using var data = new TempFolder();

        var address = await Cli.RunAsync("--data", data.Path, "--urls", "http://localhost:0");
        var folder = await Cli.RunAsync("backup", data.File("copy.db"), "--data", "");

        Assert.StartsWith("The portal cannot listen", address.Error, StringComparison.Ordinal);
        Assert.StartsWith("The data folder's name is empty", folder.Error, StringComparison.Ordinal);
        Assert.Equal((1, 1), (address.ExitCode, folder.ExitCode));
    }

    [Theory]
    [InlineData("--urls", "5000")]
    [InlineData("sevre")]
    [InlineData("backup")]
    public async Task Bad_usage_exits_with_2(params string[] args) =>
        Assert.Equal(2, (await Cli.RunAsync(args)).ExitCode);
}
