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
        var (summary, problems) = ("", new List<RowProblem>());
        var outcome = await ApplyAsync(actor, electionId, election =>
        {
            problems.AddRange(WithoutBudget(election, rows, budgetId));
            if (problems.Count == 0)
            {
                (summary, problems) = ProjectMerge.Run(
                    election,
                    [.. rows.Select(row => (row, BudgetOf(election, row, budgetId)!))],
                    removeOthers
                );
            }

            return Outcome.From(problems.Select(problem => problem.Message));
        });
        return new(
            summary,
            problems.Count > 0 ? problems : [.. outcome.Problems.Select(problem => new RowProblem(0, problem))]
        );
    }

    /// <summary>
    /// The file's projects go to a budget, which keeps its amount, or with no <paramref name="budgetId"/> the file
    /// becomes a new budget.
    /// </summary>
    public Task<Outcome> FromPbAsync(Actor actor, int electionId, PbFile file, int? budgetId) =>
        ApplyAsync(actor, electionId, election =>
        {
            var reader = new FormReader();
            if (budgetId is null)
            {
                AppendBudget(election, file, reader);
                return reader.Outcome;
            }

            if (election.Budgets.Find(budget => budget.Id == budgetId) is not { } target)
            {
                return Edits.Overtaken("this budget", isGone: true);
            }

            CheckCurrency(election, file, reader);
            var (_, problems) = ProjectMerge.Run(
                election,
                [.. RunningProjects(file).Select(project => (RowOf(project), target))],
                removeOthers: false
            );
            return Outcome.From([.. reader.Outcome.Problems, .. problems.Select(problem => problem.Message)]);
        });

    /// <summary>A problem for each row that has no budget to go to.</summary>
    internal static IEnumerable<RowProblem> WithoutBudget(
        Election election,
        IReadOnlyList<ProjectRow> rows,
        int? budgetId
    ) =>
        rows.Where(row => BudgetOf(election, row, budgetId) is null)
            .Select(row => new RowProblem(row.Row, NoBudget(election, row.Budget)));

    internal static void AppendBudget(Election election, PbFile file, FormReader reader)
    {
        var budget = BudgetForm.Append(election, PbBudgets.NewBudget(file), reader);
        budget.Projects.RemoveAll(project => project.IsWithdrawn);
        BudgetForm.CheckNameIsFree(election, budget, reader);
        CheckCurrency(election, file, reader);
    }

    private static void CheckCurrency(Election election, PbFile file, FormReader reader) =>
        reader.Require(
            (PbBudgets.CurrencyOf(file) ?? election.Currency) == election.Currency,
            $"The file's amounts are in {PbBudgets.CurrencyOf(file)}, and the election's in {election.Currency}. Change its currency first."
        );

    private static IEnumerable<Project> RunningProjects(PbFile file) =>
        file.Projects.Select(PbBudgets.NewProject).Where(project => !project.IsWithdrawn);

    private static ProjectRow RowOf(Project project)
    {
        static string? Given(LocalText text) => text.Main.Length > 0 ? text.Main : null;
        return new(
            0,
            project.Code,
            project.Name.Main,
            project.Cost,
            Given(project.Description),
            Given(project.Category),
            Given(project.Place),
            RivalGroup: project.RivalGroup
        );
    }

    private static Budget? BudgetOf(Election election, ProjectRow row, int? budgetId) =>
        row.Budget is not null ? BudgetNamed(election, row.Budget)
        : election.Budgets is [var only] ? only
        : election.Budgets.Find(budget => budget.Id == budgetId);

    private static Budget? BudgetNamed(Election election, string name) =>
        election.Budgets.Find(budget => Districts.Comparer.Equals(CellText.Clean(budget.Name.Main), name))
        ?? (
            election.Budgets.FindAll(budget => Districts.Comparer.Equals(budget.District, name)) is [var only]
                ? only
                : null
        );

    private static string NoBudget(Election election, string? name) =>
        name switch
        {
            _ when election.Budgets.Count == 0 => "The election has no budget yet. Add one first.",
            null => "This row names no budget. Choose the budget for such rows above.",
            _ =>
                $"No budget is named {CellText.Quoted(name)}. Add it, or use one of these: {string.Join(", ", election.Budgets.Select(b => b.Name.Main))}. "
                    + "If the column is not about budgets, set it to \"No column\".",
        };

    private Task<Outcome> ApplyAsync(Actor actor, int electionId, Func<Election, Outcome> import) =>
        pictures.SweepAfterAsync(
            editor.ApplyAsync(actor, electionId, "Imported projects", change =>
                change.Election.State == ElectionState.Draft ? import(change.Election) : Edits.Frozen
            )
        );
}
