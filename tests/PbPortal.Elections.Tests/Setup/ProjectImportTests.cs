using System.Text;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Tests.Setup;

public sealed class ProjectImportTests(SetupFixture fixture) : IClassFixture<SetupFixture>
{
    private TestApplication App => fixture.App;

    [Fact]
    public async Task A_corrected_file_updates_moves_and_keeps_what_it_has_no_column_for()
    {
        var (draft, organiser) = await EmptyDraftAsync();
        await ImportAsync(
            organiser,
            draft,
            "Id;Name;Cost;Place;Budget name\nA;Pnod;100;Park;City-wide\nB;Bench;50;;City-wide\nC;Swing;70;;north"
        );
        var pond = (await App.ReloadAsync(draft)).Budgets[0].Projects[0].Id;

        var result = await ImportAsync(
            organiser,
            draft,
            "Id;Name;Cost;Budget name\na;Pond;110;City-wide\nB;Bench;50;South\nC;Swing;70;North\nD;Tree;5;North"
        );

        Assert.Equal("Projects: 1 added, 2 updated, 1 unchanged.", result.Summary);
        Assert.Equal(["a Pond 11000 Park", "C Swing 7000 , D Tree 500 ", "B Bench 5000 "], await ListAsync(draft));
        Assert.Equal(pond, (await App.ReloadAsync(draft)).Budgets[0].Projects[0].Id);
    }

    [Fact]
    public async Task Without_ids_names_match_and_the_missing_are_removed_only_when_asked()
    {
        var (draft, organiser) = await EmptyDraftAsync();
        var budget = draft.Budgets[0].Id;
        await ImportAsync(organiser, draft, "Name;Cost\nPond;100\nBnech;50", budget);

        var kept = await ImportAsync(organiser, draft, "Name;Cost\nPOND;100\nBench;50", budget);
        var removed = await ImportAsync(organiser, draft, "Name;Cost\nPOND;100\nBench;50", budget, removeOthers: true);

        Assert.Equal("Projects: 1 added, 1 updated, 0 unchanged, 1 not in the file and kept.", kept.Summary);
        Assert.Equal("Projects: 0 added, 0 updated, 2 unchanged, 1 removed.", removed.Summary);
        Assert.Equal(["1 POND 10000 , 3 Bench 5000 ", "", ""], await ListAsync(draft));
    }

    [Fact]
    public async Task Districts_that_number_their_projects_alike_keep_their_own()
    {
        var (draft, organiser) = await EmptyDraftAsync();

        await ImportAsync(organiser, draft, "Id;Name;Cost;District\n1;Benches;10;North");
        await ImportAsync(organiser, draft, "Id;Name;Cost;District\n1;Benches;20;South");

        Assert.Equal(["", "1 Benches 1000 ", "1 Benches 2000 "], await ListAsync(draft));
    }

    [Fact]
    public async Task Every_row_without_a_budget_is_named_and_nothing_is_imported()
    {
        var (draft, organiser) = await EmptyDraftAsync();

        var result = await ImportAsync(
            organiser,
            draft,
            "Id;Name;Cost;District\n1;Pond;10;North\n2;Bench;10;West\n3;Tree;10;"
        );

        Assert.Equal([3, 4], result.Problems.Select(problem => problem.Row));
        Assert.Equal(["", "", ""], await ListAsync(draft));
    }

    [Fact]
    public async Task Nothing_is_imported_into_an_open_election()
    {
        var (open, organiser) = await App.NewAsync(ElectionState.Open);

        var result = await ImportAsync(
            organiser,
            open,
            "Id;Name;Cost\n1;Renamed with no reason;600",
            open.Budgets[0].Id
        );

        Assert.Contains("Voting has opened", Assert.Single(result.Problems).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_pb_file_gives_a_budget_and_its_projects_once_and_never_in_another_currency()
    {
        var (draft, organiser) = await App.NewAsync(adjust: election => election.Budgets.Clear());
        var file = PbReader.ReadFile(Path.Combine(TestFiles.Examples, "majority-60-40.pb")).File!;
        var import = App.Get<ProjectImport>();

        await import.FromPbAsync(organiser, draft.Id, file, budgetId: null).SucceedsAsync();
        await import.FromPbAsync(organiser, draft.Id, file, budgetId: null).IsRefusedAsync("already a budget named");
        var id = (await App.ReloadAsync(draft)).Budgets[0].Id;
        await import.FromPbAsync(organiser, draft.Id, file, id).SucceedsAsync();
        await import
            .FromPbAsync(
                organiser,
                draft.Id,
                file with
                {
                    Meta = new Dictionary<string, string> { ["currency"] = "PLN" },
                },
                id
            )
            .IsRefusedAsync("are in PLN");

        var budget = Assert.Single((await App.ReloadAsync(draft)).Budgets);
        Assert.Equal(file.Budget, budget.Amount);
        Assert.Equal(
            file.Projects.Select(project => (project.Id, project.Cost)),
            budget.Projects.Select(project => (project.Code, project.Cost))
        );
    }

    private Task<(Election, Actor)> EmptyDraftAsync() =>
        App.NewAsync(adjust: election => election.Budgets.ToList().ForEach(budget => budget.Projects.Clear()));

    private async Task<IEnumerable<string>> ListAsync(Election election) =>
        (await App.ReloadAsync(election)).Budgets.Select(budget =>
            string.Join(
                ", ",
                budget.Projects.Select(project =>
                    $"{project.Code} {project.Name.Main} {project.Cost} {project.Place.Main}"
                )
            )
        );

    private Task<ProjectImportResult> ImportAsync(
        Actor organiser,
        Election election,
        string csv,
        int? budgetId = null,
        bool removeOthers = false
    )
    {
        var sheet = new ProjectSheet().Read(Encoding.UTF8.GetBytes(csv), new SheetChoices(), _ => { });
        Assert.Empty(sheet.Problems);
        return App.Get<ProjectImport>().FromSheetAsync(organiser, election.Id, sheet.Rows, budgetId, removeOthers);
    }
}
