using System.Net;
using PbPortal.Counting;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Tests.Results;

/// <summary>The fields and values here are those that Pabulib's checker asks for.</summary>
public sealed class PabulibExportTests
{
    [Fact]
    public async Task A_count_by_MTC_has_an_unknown_rule_with_the_real_one_in_the_comment_and_the_towns_country()
    {
        await using var portal = await TestPortal.StartAsync();
        await SetCountryAsync(portal, "PL");
        var election = await portal.AddElectionAsync();
        await portal.CastUsualBallotsAsync(election);
        await portal.PassDeadlineAsync(election);
        using var client = portal.NewClient();

        var file = await client.GetStringAsync("/e/test/results/budgets/1/ballots.pb");

        Assert.StartsWith("META\nkey;value\ndescription;Test budget\ncountry;Poland\nunit;Łąkowo\n", file);
        Assert.Contains("\nvote_type;cumulative\nrule;unknown\ndate_begin;", file);
        Assert.Contains(
            "\ncomment;#1: The selected projects are those of PbPortal's rule mtc --min-supporters 1.\n"
                + "PROJECTS\nproject_id;cost;votes;score;name;selected\n",
            file
        );
        Assert.Equal(file, await client.GetStringAsync("/e/test/results/budgets/1/pabulib.pb"));
        using var tooFew = await client.GetAsync("/e/test/results/budgets/2/pabulib.pb");
        Assert.Equal(HttpStatusCode.NotFound, tooFew.StatusCode);
    }

    [Fact]
    public async Task What_the_checker_has_no_field_for_goes_into_the_comment()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync(adjust: election =>
        {
            election.Rule = Rule.Wm;
            var projects = election.Budgets[0].Projects;
            projects[0].Description = "Two\n\nlines";
            projects[0].RivalGroup = "plot";
            projects[1].RivalGroup = "plot";
            projects[2].IsWithdrawn = true;
            projects[3].Cost = 199_50;
        });
        await portal.CastManyAsync(election.Budgets[0], 20, 50, 30, 0, 20);
        await portal.PassDeadlineAsync(election);
        using var client = portal.NewClient();

        var file = await client.GetStringAsync("/e/test/results/budgets/1/pabulib.pb");

        Assert.Contains("\ncountry;Worldwide\n", file);
        Assert.Contains("\nrule;unknown\n", file);
        Assert.Contains(
            "#2: Withdrawn during the vote, and struck from the ballots before the count: 3. "
                + "#3: At most one of these projects could be funded: 1, 2. #4: Costs are rounded down to whole units.\n"
                + "PROJECTS\nproject_id;cost;votes;score;name;selected;description\n"
                + "1;600;20;1000;Park;1;Two  lines\n2;400;20;600;Library;0;Library\n"
                + "3;300;0;0;Cycle lane;0;Cycle lane\n4;199;20;400;Trees;1;Trees\n",
            file
        );
    }

    [Fact]
    public async Task A_result_of_the_first_release_is_exported_with_todays_fields_and_keeps_its_record()
    {
        using var data = new TempFolder();
        File.Copy(Path.Combine(TestFiles.Root, "tests", "fixtures", "1.0.0", "pbportal.db"), data.File("pbportal.db"));
        await using var portal = await TestPortal.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:DataDirectory"] = data.Path }
        );
        using var client = portal.NewClient();
        Assert.Contains("\ncountry;Worldwide\n", await client.GetStringAsync("/e/past/results/budgets/1/pabulib.pb"));

        await SetCountryAsync(portal, "PT");

        var file = await client.GetStringAsync("/e/past/results/budgets/1/pabulib.pb");
        Assert.Contains("\ncountry;Portugal\n", file);
        Assert.Contains("\nrule;unknown\n", file);
        Assert.Contains("\nrule;mtc\n", await client.GetStringAsync("/e/past/results/budgets/1/ballots.pb"));
    }

    [Fact]
    public async Task An_imported_file_keeps_its_own_metadata_and_counts_as_held_to_the_same_winners()
    {
        var path = TestFiles.AsHeld("Poland_Gdynia_2020_Orlowo__small.pb");
        var source = PbReader.ReadFile(path).File!;
        await using var portal = await TestPortal.StartAsync();
        await SetCountryAsync(portal, "FR");
        var run = await Cli.RunAsync(
            "import",
            path,
            "--slug",
            "gdynia",
            "--rule",
            "as-held",
            "--data",
            portal.DataDirectory
        );
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        await portal.WaitForComparisonsAsync();
        using var client = portal.NewClient();

        var exported = PbReader.Read(await client.GetByteArrayAsync("/e/gdynia/results/budgets/1/pabulib.pb")).File!;

        Assert.Equal(source.Meta, exported.Meta.Where(pair => pair.Key != "comment").ToDictionary());
        Assert.Equal(
            source.Projects.Select(project => project.Other["selected"]),
            exported.Projects.Select(project => project.Other["selected"])
        );
    }

    [Theory]
    [InlineData("PL", "Poland")]
    [InlineData("EH", "Western Sahara")]
    [InlineData("RU", "RU")]
    [InlineData("CI", "CI")]
    public void A_country_goes_by_its_code_where_its_name_may_not_be_the_standards(string code, string written) =>
        Assert.Equal(written, Countries.ForPabulib(code));

    private static async Task SetCountryAsync(TestPortal portal, string country)
    {
        var saved = await portal.Get<TownSetup>().SaveAsync(Actor.System, "Łąkowo", "#0b6658", new(), country);
        Assert.Empty(saved.Problems);
    }
}
