using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Operations;

namespace PbPortal.Web.Tests.Operations;

public sealed class DoctorTests
{
    [Fact]
    public async Task A_sound_installation_passes_and_each_part_that_then_fails_is_named_with_what_to_do()
    {
        await using var smtp = new TestMailServer();
        var city = await TestCityProvider.StartAsync();
        var settings = smtp.Settings.Concat(city.Settings).ToDictionary();
        settings["Portal:KeySecret"] = new string('k', 40);
        await using var portal = await TestPortal.StartAsync(settings: settings);
        settings["Portal:PublicUrl"] = portal.Url;
        await Cli.RunAsync("backup", Path.Combine(portal.DataDirectory, "b.db"), "--data", portal.DataDirectory);

        var sound = await DoctorAsync(portal, settings);

        Assert.Equal(0, sound.ExitCode);
        Assert.Equal(
            ["Database", "Disk", "Backup", "Keys", "Proxy", "Public address", "Mail", "Voters' provider"],
            Topics(sound, "OK")
        );
        Assert.Empty(smtp.Received);

        await smtp.StopAsync();
        await city.DisposeAsync();
        await ForwardAsync(portal, UntrustedProxies.RequestsToWarn);
        settings["Portal:PublicUrl"] = $"http://127.0.0.1:{LoopbackPort.Reserve()}";
        settings["Backups:EveryHours"] = "6";
        settings["Backups:Folder"] = Path.Combine(portal.DataDirectory, "unmounted");
        settings["Mail:DailyLimit"] = "500";

        var broken = await DoctorAsync(portal, settings);

        Assert.Equal(1, broken.ExitCode);
        Assert.Equal(["Backup", "Proxy", "Mail", "Voters' provider"], Topics(broken, "TO DO"));
        Assert.Equal(["Public address", "Settings"], Topics(broken, "CHECK"));
        Assert.Contains("no effect: Mail:DailyLimit.", broken.Output);
        Assert.Contains("add it to Portal:TrustedProxies", broken.Output);

        settings["Portal:TrustedProxies:0"] = "127.0.0.0/8";
        Assert.Contains("Proxy", Topics(await DoctorAsync(portal, settings), "OK"));
    }

    [Fact]
    public async Task It_tells_of_a_backup_that_is_gone_and_of_staff_who_are_shut_out()
    {
        using var folder = new TempFolder();
        var settings = new Dictionary<string, string?>
        {
            ["Backups:EveryHours"] = "6",
            ["Backups:Folder"] = folder.Path,
        };
        await using var portal = await TestPortal.StartAsync(settings: settings);
        await using var db = portal.OpenDb();
        await Eventually.TrueAsync(() => db.Set<Installation>().AnyAsync(row => row.BackedUpAt != null), "a backup");
        Assert.Contains("Backup", Topics(await DoctorAsync(portal, settings), "OK"));

        File.Delete(Directory.GetFiles(folder.Path).Single());
        await db.Set<Installation>().ExecuteUpdateAsync(set => set.SetProperty(row => row.AwaitsStaffReview, true));

        var run = await DoctorAsync(portal, settings);
        Assert.Contains("Backup", Topics(run, "CHECK"));
        Assert.Contains("Staff", Topics(run, "TO DO"));
    }

    [Fact]
    public async Task A_mistyped_folder_is_a_fault_and_does_not_become_an_installation()
    {
        using var folder = new TempFolder();

        var doctor = await Cli.RunAsync("doctor", "--data", folder.File("typo"));

        Assert.Equal((1, "Database"), (doctor.ExitCode, Topics(doctor, "TO DO").Single()));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("10.0.0.1", UntrustedProxies.RequestsToWarn - 1, 0)]
    [InlineData("10.0.0.1", 3 * UntrustedProxies.RequestsToWarn, 1)]
    [InlineData("127.0.0.1", 3 * UntrustedProxies.RequestsToWarn, 0)]
    public async Task The_log_warns_once_when_forwarded_headers_keep_coming_from_an_untrusted_address(
        string trusted,
        int requests,
        int warnings
    )
    {
        await using var portal = await TestPortal.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:TrustedProxies:0"] = trusted }
        );

        await ForwardAsync(portal, requests);

        Assert.Equal(warnings, portal.Log.Text.Split("keep coming from 127.0.0.1").Length - 1);
    }

    private static async Task ForwardAsync(TestPortal portal, int requests)
    {
        using var client = portal.NewClient();
        client.DefaultRequestHeaders.Add("X-Forwarded-For", "203.0.113.9");
        for (var i = 0; i < requests; i++)
        {
            await client.GetStringAsync("/");
        }
    }

    private static async Task<Cli> DoctorAsync(TestPortal portal, Dictionary<string, string?> settings)
    {
        var file = Path.Combine(portal.DataDirectory, "appsettings.json");
        await File.WriteAllTextAsync(file, JsonSerializer.Serialize(settings));
        return await Cli.RunAsync("doctor", "--data", portal.DataDirectory);
    }

    private static IEnumerable<string> Topics(Cli doctor, string verdict) =>
        doctor
            .Output.Split('\n')
            .Where(line => line.StartsWith(verdict, StringComparison.Ordinal))
            .Select(line => line[verdict.Length..].Split(':')[0].Trim());
}
