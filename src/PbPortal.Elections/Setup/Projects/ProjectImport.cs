using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Setup;

/// <summary>Brings projects into a draft from spreadsheets and <c>.pb</c> files, all or nothing.</summary>
internal sealed class ProjectImport(ElectionEditor editor, Pictures pictures)
{
    /// <summary>
    /// A row goes to the budget, or district, that it names, or else to <paramref name="budgetId"/>. With
    /// <paramref name="removeOthers"/>, the budgets that get rows lose the projects that the file does not have.
    /// </summary>
    public async Task<ProjectImportResult> FromSheetAsync(
        Actor actor,
        int electionId,
        IReadOnlyList<ProjectRow> rows,
        int? budgetId,
        bool removeOthers
    )
    {
        var result = new ProjectImportResult(Summary: "", Problems: []);
        var outcome = await ApplyAsync(actor, electionId, Import);
        if (result.Problems.Count > 0)
        {
            return result;
        }

        var refusals = outcome.Problems.Select(problem => new RowProblem(ProjectMerge.NoRow, problem));
        return result with { Problems = [.. refusals] };

        Outcome Import(Election election)
        {
            result = MergeSheet(election, rows, budgetId, removeOthers);
            return Outcome.From(result.Problems.Select(problem => problem.Message));
        }
    }

    /// <summary>
    /// The file's projects go to a budget, which keeps its amount, or with no <paramref name="budgetId"/> the file
    /// becomes a new budget.
    /// </summary>
    public Task<Outcome> FromPbAsync(Actor actor, int electionId, PbFile file, int? budgetId) =>
        ApplyAsync(actor, electionId, election => MergePb(election, file, budgetId));

    /// <summary>A problem for each row that has no budget to go to.</summary>
    internal static IEnumerable<RowProblem> RowsWithoutBudget(
        Election election,
        IReadOnlyList<ProjectRow> rows,
        int? budgetId
    ) =>
        rows.Where(row => BudgetOf(election, row, budgetId) is null)
            .Select(row => new RowProblem(row.Row, WhyNoBudget(election, row.Budget)));

    internal static void AppendBudget(Election election, PbFile file, FieldReader reader)
    {
        var budget = BudgetForm.Append(election, PbBudgets.NewBudget(file), reader);
        budget.Projects.RemoveAll(project => project.IsWithdrawn);
        BudgetForm.CheckNameIsFree(election, budget, reader);
        CheckCurrency(election, file, reader);
    }

    private static ProjectImportResult MergeSheet(
        Election election,
        IReadOnlyList<ProjectRow> rows,
        int? budgetId,
        bool removeOthers
    )
    {
        var problems = RowsWithoutBudget(election, rows, budgetId).ToList();
        if (problems.Count > 0)
        {
            return new ProjectImportResult(Summary: "", problems);
        }

        var placed = rows.Select(row => new RowForBudget(row, BudgetOf(election, row, budgetId)!)).ToList();
        return ProjectMerge.Run(election, placed, removeOthers);
    }

    private static Outcome MergePb(Election election, PbFile file, int? budgetId)
    {
        var reader = new FieldReader();
        if (budgetId is null)
        {
            AppendBudget(election, file, reader);
            return reader.Outcome;
        }

        var target = election.Budgets.Find(budget => budget.Id == budgetId);
        if (target is null)
        {
            return EditConflict.Removed("this budget");
        }

        CheckCurrency(election, file, reader);
        var projects = file.Projects.Select(PbBudgets.NewProject).Where(project => !project.IsWithdrawn);
        var placed = projects.Select(project => new RowForBudget(RowOf(project), target)).ToList();
        var merged = ProjectMerge.Run(election, placed, removeOthers: false);
        return Outcome.From([.. reader.Outcome.Problems, .. merged.Problems.Select(problem => problem.Message)]);
    }

    private static void CheckCurrency(Election election, PbFile file, FieldReader reader)
    {
        var currency = PbBudgets.CurrencyOf(file);
        reader.Require(
            currency is null || currency == election.Currency,
            $"The file's amounts are in {currency}, and the election's in {election.Currency}. "
                + "Change its currency first."
        );
    }

    private static ProjectRow RowOf(Project project) =>
        new(
            ProjectMerge.NoRow,
            project.Code,
            project.Name.Main,
            project.Cost,
            CellOf(project.Description),
            CellOf(project.Category),
            CellOf(project.Place),
            RivalGroup: project.RivalGroup
        );

    private static string? CellOf(LocalText text) => text.Main.Length > 0 ? text.Main : null;

    private static Budget? BudgetOf(Election election, ProjectRow row, int? budgetId)
    {
        if (row.Budget is not null)
        {
            return BudgetNamed(election, row.Budget);
        }

        if (election.Budgets.Count == 1)
        {
            return election.Budgets[0];
        }

        return election.Budgets.Find(budget => budget.Id == budgetId);
    }

    /// <summary>The budget of that name, or else the only budget of that district.</summary>
    private static Budget? BudgetNamed(Election election, string name)
    {
        var named = election.Budgets.Find(budget => Districts.Comparer.Equals(CellText.Clean(budget.Name.Main), name));
        if (named is not null)
        {
            return named;
        }

        var ofDistrict = election.Budgets.FindAll(budget => Districts.Comparer.Equals(budget.District, name));
        return ofDistrict.Count == 1 ? ofDistrict[0] : null;
    }

    private static string WhyNoBudget(Election election, string? name)
    {
        if (election.Budgets.Count == 0)
        {
            return "The election has no budget yet. Add one first.";
        }

        if (name is null)
        {
            return "This row names no budget. Choose the budget for such rows above.";
        }

        var names = string.Join(", ", election.Budgets.Select(budget => budget.Name.Main));
        return $"No budget is named {CellText.Quoted(name)}. Add it, or use one of these: {names}. "
            + "If the column is not about budgets, set it to \"No column\".";
    }

    private Task<Outcome> ApplyAsync(Actor actor, int electionId, Func<Election, Outcome> import)
    {
        return pictures.DeleteUnusedAfterAsync(
            editor.ApplyAsync(actor, electionId, "Imported projects", ImportIntoDraft)
        );

        Outcome ImportIntoDraft(ElectionChange change) =>
            change.Election.State == ElectionState.Draft ? import(change.Election) : FrozenRules.Refusal;
    }
}
