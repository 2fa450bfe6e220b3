namespace PbPortal.Web.Tests.Hosting;

public sealed class TimeZoneTests
{
    private const string SystemZones = "/usr/share/zoneinfo";

    [Fact]
    [Slow]
    public async Task A_stored_zone_is_found_on_a_machine_that_has_it_only_under_another_name()
    {
        Prerequisite.Need(Directory.Exists(SystemZones), $"There is no {SystemZones}.");
        (string Stored, string OnMachine, string Time)[] zones =
        [
            ("Europe/Kiev", "Europe/Kyiv", "14:00"),
            ("Asia/Calcutta", "Asia/Kolkata", "17:30"),
            ("US/Hawaii", "Pacific/Honolulu", "2:00"),
        ];
        using var machine = new TempFolder();
        await using var app = await TestApplication.StartAsync();
        foreach (var (number, (stored, onMachine, _)) in zones.Index())
        {
            Directory.CreateDirectory(Path.GetDirectoryName(machine.File(onMachine))!);
            await File.WriteAllBytesAsync(
                machine.File(onMachine),
                await File.ReadAllBytesAsync($"{SystemZones}/{onMachine}")
            );
            await app.AddElectionAsync($"vote-{number}", election =>
            {
                election.TimeZone = stored;
                election.ClosesAt = new DateTimeOffset(election.OpensAt.Year + 2, 1, 15, 12, 0, 0, TimeSpan.Zero);
            });
        }

        using var portal = await PortalProcess.StartAsync(
            new Dictionary<string, string?>(app.Settings) { ["TZDIR"] = machine.Path }
        );

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Add("Accept-Language", "en-GB");
        foreach (var (number, (_, _, time)) in zones.Index())
        {
            Assert.Contains(time, await client.GetStringAsync($"{portal.Url}/e/vote-{number}"));
        }
    }
}
