using System.Text.Json.Nodes;
using PbPortal.Counting;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Record;
using PbPortal.Web.Tests.Recount;
using PbPortal.Web.Tests.Voting;
using static PbPortal.Web.Tests.Results.AlteredRecords;

namespace PbPortal.Web.Tests.Results;

/// <summary>The election of <see cref="StatuteSeed"/>.</summary>
public sealed class StatuteResultTests
{
    private static readonly string Fixture = Path.Combine(TestFiles.Root, "tests", "fixtures", "record-version-2.zip");

    public static TheoryData<Rule> Rules => [.. OptionNames.PracticalRules];

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task The_result_follows_the_statute_and_stands_beside_what_MTC_would_do(Database database)
    {
        await using var portal = await TestPortal.StartAsync(database);
        var election = await portal.PublishByStatuteAsync();
        await portal.WaitForComparisonsAsync();
        using var tab = new Tab(portal);
        using var client = portal.NewClient();

        var budgets = JsonNode.Parse(await client.GetStringAsync("/api/v1/elections/statute/results"))!["budgets"]!;
        var city = budgets[0]!;
        var byMtc = city["comparisons"]![1]!;
        Assert.Equal(["ranked", "passedOver", "notReached", "notReached", "tooFewPoints"], Reasons(city));
        Assert.Equal(["tooFewPoints", "ranked"], Reasons(budgets[1]!));
        Assert.Equal(28 * 0.6 / 50, (double)city["moneyOnChoices"]!, 1e-12);
        Assert.False((bool)city["ejrPlus"]!);
        Assert.Equal(("mtc", true), ((string)byMtc["rule"]!, (bool)byMtc["ejrPlus"]!));
        Assert.Equal(["2", "3", "4"], byMtc["funded"]!.AsArray().Select(id => (string)id!).Order());

        await tab.OpenAsync("/e/statute/results");
        Assert.Equal(
            "A group is short-changed (voters: 22). They all chose “Cycle lane”, and their shares come to €440. "
                + "Nothing was spent on their choices, though this project costs only €300. "
                + "Other projects with such a group: 1.",
            tab.Texts("[data-ejr=fails]")[0]
        );
        Assert.Contains("Does better than the rule used here on satisfaction", tab.Text, StringComparison.Ordinal);

        await tab.OpenAsync($"/e/statute/results/projects/{election.Budgets[0].Projects[2].Id}");
        Assert.Contains("That was “Pool”, which stood higher", tab.Text, StringComparison.Ordinal);
        Assert.Contains("costs €500, with €400 left", tab.Text, StringComparison.Ordinal);
        await tab.OpenAsync($"/e/statute/results/projects/{election.Budgets[0].Projects[4].Id}");
        Assert.Contains("to take part: 2, where the rules ask for at least 3", tab.Text, StringComparison.Ordinal);

        await tab.OpenAsync("/e/statute/results/council");
        Assert.Contains("Some differences may come from that stop alone", tab.Text, StringComparison.Ordinal);
        Assert.Equal(
            [
                "Projects funded: 3 instead of 1.",
                "Voters who get nothing that they chose: 1 instead of 22.",
                "The average voter sees 42.6% of the budget go to her own choices, instead of 33.6%.",
                "Projects that would lose their funding: 1, for €600 in all. The most popular is “Park” (supporters: 28).",
            ],
            tab.Texts(".gist li")
        );
        Assert.Equal(
            ["Park €600 28 1", "Pool €500 27 0", "Cycle lane €300 22 22", "Trees €100 12 12"],
            tab.Texts(".changed tbody tr")
        );
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public async Task Ticks_and_minimums_give_a_record_that_both_verifiers_pass_under_every_rule(Rule rule)
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.PublishByStatuteAsync(rule: rule);
        using var client = portal.NewClient();

        var record = await client.GetByteArrayAsync("/e/statute/record.zip");

        var files = ResultSeed.Unzip(record);
        Assert.Equal(2, (int)JsonNode.Parse(files["manifest.json"])!["version"]!);
        Assert.Contains("vote_type;approval", files[Ballots], StringComparison.Ordinal);
        Assert.Empty(RecordVerifier.Verify(new MemoryStream(record)).Problems);
        Assert.Equal("verified", (await SecondOpinion.OfAsync(record))[0].Summary);
    }

    [Fact]
    public async Task A_citys_minimum_is_either_kept_with_the_voters_it_shuts_out_or_said_to_be_missing()
    {
        var path = TestFiles.AsHeld("Poland_Czestochowa_2025_Podjasnogorska.pb");
        await using var portal = await TestPortal.StartAsync();
        string[] import = ["import", path, "--data", portal.DataDirectory, "--slug"];
        var plain = await Cli.RunAsync([.. import, "plain"]);
        await Cli.RunAsync([.. import, "held", "--rule", "as-held"]);
        await portal.WaitForComparisonsAsync();
        using var tab = new Tab(portal);

        Assert.Contains("min_project_score_threshold is not applied", plain.Error, StringComparison.Ordinal);
        await tab.OpenAsync("/e/plain/results/council");
        Assert.Contains("minimum of points for a project (300), which the counts here do not", tab.Text);
        await tab.OpenAsync("/e/held/results/council");
        Assert.Contains("The same ballots (312)", tab.Text, StringComparison.Ordinal);
        Assert.Contains("(300) is kept. MTC funds exactly the same projects.", tab.Text, StringComparison.Ordinal);
        var held = await portal.ResultOfAsync((await portal.Get<ElectionCatalog>().FindPublicAsync("held"))!);
        Assert.Equal(97, held.Budgets[0].AppraisalOfOriginal!.ToMtc.WithNothingBefore);
    }

    [Fact]
    public async Task The_stored_record_of_version_2_verifies()
    {
        var run = await Cli.RunAsync("verify", Fixture);

        Assert.Contains("\nVERIFIED.", run.Output, StringComparison.Ordinal);
        Assert.Equal("verified", (await SecondOpinion.OfAsync(await File.ReadAllBytesAsync(Fixture)))[0].Summary);
    }

    [Theory]
    [InlineData("manifest.json", "\"version\": 2", "\"version\": 1")]
    [InlineData("election.json", "\"stopAtMisfit\": true", "\"stopAtMisfit\": false")]
    [InlineData("election.json", "\"minimumPoints\": 700", "\"minimumPoints\": 600")]
    [InlineData("election.json", "\"ballot\": \"ticks\"", "\"ballot\": null")]
    [InlineData("election.json", "\"ballot\": \"ticks\"", "\"ballot\": \"stars\"")]
    [InlineData("election.json", "\"maxCost\": 1200", "\"maxCost\": 1099")]
    [InlineData("election.json", "\"maxProjects\": 100", "\"maxProjects\": 1")]
    [InlineData("election.json", "\n    \"rule\": \"wm\"", "\n    \"rule\": \"mtc\"")]
    [InlineData(Ballots, "vote_type;approval", "vote_type;ordinal")]
    public async Task Both_verifiers_catch_a_changed_statute(string path, string text, string replacement)
    {
        var files = ResultSeed.Unzip(await File.ReadAllBytesAsync(Fixture));
        Assert.Contains(text, files[path], StringComparison.Ordinal);
        files[path] = files[path].Replace(text, replacement, StringComparison.Ordinal);
        var altered = Zip(Rehashed(files));

        Assert.NotEmpty(RecordVerifier.Verify(new MemoryStream(altered)).Problems);
        Assert.Equal("failed", (await SecondOpinion.OfAsync(altered))[0].Verdict);
    }

    private static IEnumerable<string> Reasons(JsonNode budget) =>
        budget["projects"]!.AsArray().Select(project => (string)project!["reason"]!);
}
