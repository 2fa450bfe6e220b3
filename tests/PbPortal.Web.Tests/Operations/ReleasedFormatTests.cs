using System.Text.Json;
using System.Text.Json.Nodes;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Results;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;

namespace PbPortal.Web.Tests.Operations;

/// <summary>
/// What each released version stored must open, whole, in this one. <c>tests/fixtures/README.md</c> describes the
/// files.
/// </summary>
public sealed class ReleasedFormatTests
{
    private static readonly string Fixtures = Path.Combine(TestFiles.Root, "tests", "fixtures");

    public static TheoryData<string> Versions =>
        [.. Directory.GetDirectories(Fixtures).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_record_still_verifies(string version)
    {
        var run = await Cli.RunAsync("verify", Path.Combine(Fixtures, version, "record.zip"));

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_database_opens_with_the_same_result_and_a_vote_that_goes_on(string version)
    {
        using var data = new TempFolder();
        File.Copy(Path.Combine(Fixtures, version, "pbportal.db"), data.File("pbportal.db"));

        await CheckAsync(version, new() { ["Portal:DataDirectory"] = data.Path });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_backup_restores_into_PostgreSQL(string version)
    {
        using var data = new TempFolder();
        await File.WriteAllTextAsync(
            data.File("appsettings.json"),
            JsonSerializer.Serialize(new { Portal = new { Postgres = TestRun.Postgres.NewDatabase() } })
        );

        var restore = await Cli.RunAsync(
            "restore",
            Path.Combine(Fixtures, version, "pbportal.db"),
            "--data",
            data.Path
        );
        Assert.Equal("", restore.Error);

        await CheckAsync(version, new() { ["Portal:DataDirectory"] = data.Path });
    }

    /// <summary>Later versions may add to the JSON, but all that was there must stay.</summary>
    private static void AssertContains(JsonNode? expected, JsonNode? actual)
    {
        switch (expected)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertContains(field.Value, actual![field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, actual!.AsArray().Count);
                Assert.All(items.Index(), item => AssertContains(item.Item, actual[item.Index]));
                break;
            default:
                Assert.Equal(expected?.ToJsonString(), actual?.ToJsonString());
                break;
        }
    }

    private static async Task CheckAsync(string version, Dictionary<string, string?> settings)
    {
        var folder = Path.Combine(Fixtures, version);
        var known = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "credentials.json")))!;
        await using var portal = await TestPortal.StartAsync(settings: settings);
        using var client = portal.NewClient();

        AssertContains(
            JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "results.json"))),
            JsonNode.Parse(await client.GetStringAsync("/api/v1/elections/past/results"))
        );
        Assert.Equal(
            await File.ReadAllBytesAsync(Path.Combine(folder, "record.zip")),
            await client.GetByteArrayAsync("/e/past/record.zip")
        );
        Assert.Contains(
            "Ścieżka rowerowa",
            await client.GetStringAsync("/e/past/results?lang=pl"),
            StringComparison.Ordinal
        );

        await portal.WaitForComparisonsAsync();
        var derived = JsonNode.Parse(await client.GetStringAsync("/api/v1/elections/past/results"))!["budgets"]![0]!;
        Assert.True((bool?)derived["ejrPlus"]);

        Assert.NotNull(
            await portal.Get<SignInGate>().CheckPasswordAsync((string)known["email"]!, (string)known["password"]!)
        );

        var open = (await portal.Get<ElectionCatalog>().FindPublicAsync("open"))!;
        var city = open.Budgets[0];
        var pass = (await portal.Get<CodeSignIn>().SignInAsync(open, (string)known["accessCode"]!, "test")).Pass!;
        var code = ReceiptCode.Read((string)known["receiptCode"]!)!;
        Assert.Equal(city.Split(70, 30), (await portal.Get<OwnBallots>().StandingAsync(open, pass, [code]))![0].Shares);
        Assert.Equal(
            [city],
            await portal.Get<PublishedResults>().FindTrackerAsync(open, code.TrackerFor(pass.VoterId))
        );
        Assert.Equal(CastStatus.EarlierBallotStands, await portal.VoteAsync(open, pass));
        var change = new CastRequest(open.Id, city.Id, pass, code, 1, city.Split(100));
        Assert.Equal(CastStatus.Cast, await portal.Get<BallotIntake>().CastAsync(change));
    }
}
