using System.Text.Json.Nodes;

namespace PbPortal.Web.Tests.Results;

[Collection(nameof(PublishedPortal))]
public sealed class ImportCommandTests(PublishedPortal published)
{
    [Fact]
    public async Task A_real_election_imported_beside_a_running_portal_shows_the_expected_winners_and_verifies()
    {
        const string Name = "Poland_Czestochowa_2020.pb";
        var expectations = JsonNode.Parse(await File.ReadAllTextAsync(TestFiles.RealElection("expected.json")))!;
        var expected = expectations[Name]!["funded"]!["mtc"]!;

        var run = await Cli.RunAsync(
            "import",
            TestFiles.RealElection(Name),
            "--slug",
            "czestochowa",
            "--data",
            published.Portal.DataDirectory
        );

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("/e/czestochowa/results", run.Output, StringComparison.Ordinal);
        await published.Portal.WaitForComparisonsAsync();
        var results = JsonNode.Parse(await published.GetAsync("/api/v1/elections/czestochowa/results"))!;
        Assert.Equal(expected.ToJsonString(), results["budgets"]![0]!["funded"]!.ToJsonString());
        using var folder = new TempFolder();
        var record = Path.Combine(folder.Path, "record.zip");
        await File.WriteAllBytesAsync(record, await published.DownloadAsync("/e/czestochowa/record.zip"));
        Assert.Contains("\nVERIFIED.", (await Cli.RunAsync("verify", record)).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_broken_file_is_reported_with_its_line_and_nothing_is_imported()
    {
        using var folder = new TempFolder();
        var broken = Path.Combine(folder.Path, "broken.pb");
        var data = Path.Combine(folder.Path, "data");
        await File.WriteAllTextAsync(
            broken,
            "META\nkey;value\nbudget;10\nvote_type;approval\n"
                + "PROJECTS\nproject_id;cost\n1;dear\nVOTES\nvoter_id;vote\n"
        );

        var run = await Cli.RunAsync(
            "import",
            Path.Combine(TestFiles.Examples, "majority-60-40.pb"),
            broken,
            "--slug",
            "two",
            "--data",
            data
        );

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains("broken.pb: Line 7", run.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(data));
    }
}
