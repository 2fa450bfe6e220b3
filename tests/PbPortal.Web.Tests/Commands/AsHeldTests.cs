using System.Text.Json.Nodes;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Tests.Commands;

public sealed class AsHeldTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Poland_Czestochowa_2025_Podjasnogorska.pb", "wm --min-points 300")]
    [InlineData("Poland_Gdynia_2020_Orlowo__small.pb", "wm --min-points 50 --stop-at-misfit")]
    public async Task A_real_election_gets_its_official_winners_as_held_and_not_by_plain_most_votes(
        string name,
        string flags
    )
    {
        var path = TestFiles.AsHeld(name);
        var projects = PbReader.ReadFile(path).File!.Projects;
        var official = projects
            .Where(project => project.Other["selected"] == "1")
            .Select(project => project.Id)
            .Order();

        var asHeld = await CountAsync(path, "as-held");

        Assert.Equal(flags, (string)asHeld["countedBy"]!);
        Assert.Equal(official, Funded(asHeld).Order());
        Assert.Equal(official, Funded(await CountAsync(path, flags)).Order());
        Assert.NotEqual(official, Funded(await CountAsync(path, "wm")).Order());
    }

    [Theory]
    [InlineData("rule;greedy", "wm", "a c d", null)]
    [InlineData("rule;greedy-no-skip", "wm --stop-at-misfit", "a", null)]
    [InlineData("rule;greedy-threshold\nmin_project_score_threshold;2", "wm --min-points 2", "a c", null)]
    [InlineData("rule;greedy\nmin_project_score_threshold;many", "wm", "a c d", "no usable number")]
    [InlineData("rule;equalshares/add1", "mes", "a c d", null)]
    [InlineData("rule;greedy-custom", "wm", "a c d", "own steps are not known")]
    [InlineData("rule;greedy-exclusive", "wm", "a c d", "own steps are not known")]
    [InlineData("rule;unknown", "wm", "a c d", "own steps are not known")]
    [InlineData("unit;Town", "wm", "a c d", "names no rule")]
    public async Task The_files_own_metadata_gives_the_rule(string meta, string flags, string funded, string? warning)
    {
        var run = await Cli.RunAsync("count", Save(meta), "--rule", "as-held", "--json");

        var line = JsonNode.Parse(run.Output)!;
        Assert.Equal((0, "as-held", flags), (run.ExitCode, (string)line["rule"]!, (string)line["countedBy"]!));
        Assert.Equal(funded, string.Join(' ', Funded(line).Order()));
        Assert.Equal(warning is null, run.Error.Length == 0);
        Assert.Contains(warning ?? "", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Count_and_check_give_money_on_choices_and_the_group_that_is_short_changed()
    {
        var path = Save("rule;greedy-no-skip");

        var count = await CountAsync(path, "as-held");
        var check = await Cli.RunAsync("check", path, "--rule", "as-held", "--json");

        Assert.Equal(4 * 0.6 / 6, (double)count["moneyOnChoices"]!, 1e-12);
        Assert.False((bool)count["ejrPlus"]!);
        Assert.Equal(
            """[{"project":"c","cost":20,"voters":2,"share":33.33,"mostGain":0},"""
                + """{"project":"d","cost":10,"voters":1,"share":16.66,"mostGain":0}]""",
            JsonNode.Parse(check.Output)!["shortChanged"]!.ToJsonString()
        );
        Assert.True((bool)(await CountAsync(path, "mtc"))["ejrPlus"]!);
    }

    [Fact]
    public async Task A_minimum_is_in_the_points_that_the_file_writes()
    {
        await File.WriteAllTextAsync(
            _folder.File("halves.pb"),
            "META\nkey;value\nbudget;100\nvote_type;cumulative\nPROJECTS\nproject_id;cost\na;10\nb;10\n"
                + "VOTES\nvoter_id;vote;points\n1;a,b;7.5,2.5\n"
        );

        var run = await Cli.RunAsync("count", _folder.File("halves.pb"), "--min-points", "3", "--json");

        Assert.Equal(["a"], Funded(JsonNode.Parse(run.Output)!));
    }

    [Fact]
    public async Task Files_of_different_rules_are_not_imported_as_one_election()
    {
        string[] files = [Save("rule;greedy"), Save("rule;greedy-no-skip")];

        var run = await Cli.RunAsync([
            "import",
            .. files,
            "--slug",
            "two",
            "--rule",
            "as-held",
            "--data",
            _folder.Path,
        ]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("counted by different rules", run.Error, StringComparison.Ordinal);
    }

    private static async Task<JsonNode> CountAsync(string path, string flags)
    {
        var run = await Cli.RunAsync(["count", path, "--json", "--rule", .. flags.Split(' ')]);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        return JsonNode.Parse(run.Output)!;
    }

    private static IEnumerable<string> Funded(JsonNode line) => line["funded"]!.AsArray().Select(id => (string)id!);

    /// <summary>The votes are 4, 3, 2 and 1, and the second project does not fit after the first.</summary>
    private string Save(string meta)
    {
        var path = _folder.File($"{Guid.NewGuid():N}.pb");
        File.WriteAllText(
            path,
            $"META\nkey;value\nbudget;100\nvote_type;approval\n{meta}\n"
                + "PROJECTS\nproject_id;cost\na;60\nb;70\nc;20\nd;10\n"
                + "VOTES\nvoter_id;vote\n1;a,b\n2;a,b\n3;a,b\n4;a\n5;c\n6;c,d\n"
        );
        return path;
    }
}
