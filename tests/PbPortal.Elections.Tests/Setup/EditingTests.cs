using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Setup;

public sealed class EditingTests(SetupFixture fixture) : IClassFixture<SetupFixture>
{
    private TestApplication App => fixture.App;

    private ProjectSetup Projects => App.Get<ProjectSetup>();

    [Fact]
    public async Task Projects_are_added_with_the_next_id_moved_between_budgets_and_removed()
    {
        var (draft, organiser) = await App.NewAsync();
        var moved = ProjectForm.Of(draft.Budgets[0].Projects[2]);
        (moved.BudgetId, moved.Place) = (draft.Budgets[1].Id, "High Street");

        await Projects
            .SaveAsync(
                organiser,
                draft.Id,
                new()
                {
                    BudgetId = draft.Budgets[1].Id,
                    Name = "Pond",
                    Cost = "12,50",
                }
            )
            .SucceedsAsync();
        await Projects.SaveAsync(organiser, draft.Id, moved).SucceedsAsync();
        await Projects.RemoveAsync(organiser, draft.Id, draft.Budgets[1].Projects[0].Id).SucceedsAsync();
        await App.Get<ElectionSetup>().RemoveBudgetAsync(organiser, draft.Id, draft.Budgets[2].Id).SucceedsAsync();

        var after = await App.ReloadAsync(draft);
        Assert.Equal([3, 3], after.Budgets.Select(budget => budget.Projects.Count));
        Assert.Equal(
            [("2", "North benches", 30_000L, ""), ("5", "Pond", 1250, ""), ("3", "Cycle lane", 30_000, "High Street")],
            after
                .Budgets[1]
                .Projects.Select(project => (project.Code, project.Name.Main, project.Cost, project.Place.Main))
        );
    }

    [Theory]
    [InlineData("1", "already has the id")]
    [InlineData("7,8", "comma")]
    public async Task An_id_that_files_could_not_tell_apart_is_refused(string code, string cause)
    {
        var (draft, organiser) = await App.NewAsync();

        await Projects
            .SaveAsync(
                organiser,
                draft.Id,
                new()
                {
                    BudgetId = draft.Budgets[0].Id,
                    Code = code,
                    Name = "Pond",
                    Cost = "1",
                }
            )
            .IsRefusedAsync(cause);
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Of_organisers_who_save_one_project_at_once_one_succeeds_and_the_others_are_told(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var (draft, organiser) = await app.NewAsync();

        var outcomes = await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(i =>
                    Task.Run(() =>
                    {
                        var form = ProjectForm.Of(draft.Budgets[0].Projects[0]);
                        form.Name = $"Version {i}";
                        return app.Get<ProjectSetup>().SaveAsync(organiser, draft.Id, form);
                    })
                )
        );

        var winner = Assert.Single(outcomes.Index(), outcome => outcome.Item.Succeeded).Index;
        Assert.Equal($"Version {winner}", (await app.ReloadAsync(draft)).Budgets[0].Projects[0].Name.Main);
        Assert.All(outcomes.SelectMany(outcome => outcome.Problems), problem =>
            Assert.StartsWith("Someone else changed", problem, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Stale_settings_and_a_stale_budget_overwrite_nothing()
    {
        var (draft, organiser) = await App.NewAsync();
        var (setup, settings, budget) = (
            App.Get<ElectionSetup>(),
            ElectionForm.Of(draft),
            BudgetForm.Of(draft.Budgets[0])
        );
        (settings.Title, budget.Amount) = ("Theirs", "2000");
        await setup.SaveAsync(organiser, draft.Id, settings).SucceedsAsync();
        await setup.SaveBudgetAsync(organiser, draft.Id, budget).SucceedsAsync();

        await setup.SaveAsync(organiser, draft.Id, ElectionForm.Of(draft)).IsRefusedAsync("Someone else changed");
        await setup
            .SaveBudgetAsync(organiser, draft.Id, BudgetForm.Of(draft.Budgets[0]))
            .IsRefusedAsync("Someone else changed");
    }

    [Fact]
    public async Task An_organiser_cannot_reach_another_elections_project_through_her_own()
    {
        var ((hers, organiser), (other, _)) = (await App.NewAsync(), await App.NewAsync());
        var project = other.Budgets[0].Projects[0];

        await Projects.SaveAsync(organiser, hers.Id, ProjectForm.Of(project)).IsRefusedAsync("removed this project");
        await Projects
            .SaveAsync(
                organiser,
                hers.Id,
                new()
                {
                    BudgetId = project.BudgetId,
                    Name = "Pond",
                    Cost = "1",
                }
            )
            .IsRefusedAsync("removed this budget");
        await Projects.RemoveAsync(organiser, hers.Id, project.Id);

        Assert.Equal(4, (await App.ReloadAsync(other)).Budgets[0].Projects.Count);
    }

    [Fact]
    public async Task Rival_labels_that_differ_only_in_case_make_one_group()
    {
        var (draft, organiser) = await App.NewAsync(adjust: election =>
            election.Budgets[0].Projects[0].RivalGroup = "Old depot"
        );
        var form = ProjectForm.Of(draft.Budgets[0].Projects[1]);
        form.RivalGroup = " OLD DEPOT";

        await Projects.SaveAsync(organiser, draft.Id, form).SucceedsAsync();

        Assert.Equal("Old depot", (await App.ReloadAsync(draft)).Budgets[0].Projects[1].RivalGroup);
    }

    [Fact]
    public async Task A_new_main_language_takes_its_translations_and_a_dropped_one_leaves_none_behind()
    {
        var (draft, organiser) = await App.NewAsync(adjust: election =>
        {
            election.Languages = ["en", "pl", "fr"];
            election.Budgets[0].Projects[3].Name = ((LocalText)"Trees")
                .WithTranslation("pl", "Drzewa")
                .WithTranslation("fr", "Arbres");
        });
        var form = ElectionForm.Of(draft);
        form.SetLanguages("pl", ["en"]);

        await App.Get<ElectionSetup>().SaveAsync(organiser, draft.Id, form).SucceedsAsync();

        var name = (await App.ReloadAsync(draft)).Budgets[0].Projects[3].Name;
        Assert.Equal(["Drzewa", "Trees", "Drzewa"], [name.In("pl"), name.In("en"), name.In("fr")]);
    }

    [Fact]
    public async Task A_photo_needs_its_alternative_text_and_is_deleted_when_nothing_shows_it()
    {
        var (draft, organiser) = await App.NewAsync();
        var form = ProjectForm.Of(draft.Budgets[0].Projects[0]);
        form.Photo = new() { Upload = SetupSteps.Png };
        await Projects.SaveAsync(organiser, draft.Id, form).IsRefusedAsync("What the photo shows");

        form.PhotoAlt = "A lawn";
        await Projects.SaveAsync(organiser, draft.Id, form).SucceedsAsync();
        form = ProjectForm.Of((await App.ReloadAsync(draft)).Budgets[0].Projects[0]);
        var stored = form.Photo.Stored!.Value;
        Assert.Equal("image/png", (await App.Get<Pictures>().FindAsync(stored))!.ContentType);

        form.Photo = new();
        await Projects.SaveAsync(organiser, draft.Id, form).SucceedsAsync();
        Assert.Null(await App.Get<Pictures>().FindAsync(stored));
    }

    [Theory]
    [InlineData("svg", "SVG is not accepted")]
    [InlineData("cut short", "damaged")]
    [InlineData("signature only", "damaged")]
    [InlineData("heavy", "at most 2 MB")]
    [InlineData("vast", "at most 6000 pixels")]
    public async Task A_logo_is_judged_by_its_content(string kind, string cause)
    {
        var (_, organiser) = await App.NewAsync();
        var png = SetupSteps.Png;
        byte[] file = kind switch
        {
            "svg" => [.. """<svg xmlns="http://www.w3.org/2000/svg"/>"""u8],
            "cut short" => png[..^10],
            "signature only" => [0xFF, 0xD8, 0xFF, .. "<html>a page</html>"u8],
            "heavy" => [.. png[..^12], .. new byte[PictureFormat.LargestBytes], .. png[^12..]],
            _ => [.. png[..17], 1, .. png[18..]],
        };

        await App.Get<TownSetup>()
            .SaveAsync(organiser, "Town", "#123456", new() { Upload = file })
            .IsRefusedAsync(cause);
    }

    [Fact]
    public async Task The_towns_name_colour_and_logo_are_saved_and_audited()
    {
        var (_, organiser) = await App.NewAsync();
        await App.Get<TownSetup>().SaveAsync(organiser, "Town", "red;}", new()).IsRefusedAsync("Accent colour");

        await App.Get<TownSetup>()
            .SaveAsync(organiser, " Alder\0brook ", "#AA3300", new() { Upload = SetupSteps.Png })
            .SucceedsAsync();

        var town = await App.Get<ElectionCatalog>().TownAsync();
        Assert.Equal(("Alderbrook", "#aa3300"), (town.Name, town.Accent));
        Assert.Equal(SetupSteps.Png, (await App.Get<Pictures>().FindAsync(town.LogoId!.Value))!.Content);
        await using var db = App.OpenDb();
        Assert.Contains(
            "Name: Alderbrook",
            (await db.AuditLog.SingleAsync(entry => entry.Subject == "Town")).After,
            StringComparison.Ordinal
        );
    }
}
