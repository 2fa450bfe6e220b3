using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Lays a file's rows over an election's projects, so that a corrected file updates and does not duplicate.
/// Photos, translations and any column that the file lacks are kept.
/// </summary>
internal static class ProjectMerge
{
    /// <summary>The row number of a problem that is about no one row.</summary>
    public const int NoRow = 0;

    /// <summary>If there are problems, the election is half changed and must be discarded.</summary>
    public static ProjectImportResult Run(Election election, List<RowForBudget> rows, bool removeOthers)
    {
        var problems = RepeatedRows(rows);
        var matches = MatchProjects(election, rows);
        var budgets = rows.Select(placed => placed.Budget).Distinct().ToList();
        var notInFile = budgets.SelectMany(budget => budget.Projects).Except(matches.OfType<Project>()).ToHashSet();
        if (removeOthers)
        {
            budgets.ForEach(budget => budget.Projects.RemoveAll(notInFile.Contains));
        }

        var updated = WriteRows(election, rows, matches);
        problems.AddRange(OverfullBudgets(budgets));
        if (problems.Count == 0)
        {
            problems.AddRange(budgets.SelectMany(RepeatedCodes));
        }

        var added = matches.Count(match => match is null);
        var summary = $"Projects: {added} added, {updated} updated, {rows.Count - added - updated} unchanged";
        if (notInFile.Count > 0)
        {
            summary += removeOthers ? $", {notInFile.Count} removed" : $", {notInFile.Count} not in the file and kept";
        }

        return new ProjectImportResult($"{summary}.", problems);
    }

    /// <summary>For each row, the project that it updates, or null if it is a new one. No two rows share one.</summary>
    private static List<Project?> MatchProjects(Election election, List<RowForBudget> rows)
    {
        var unmatched = election.ProjectsOfAllBudgets().ToList();

        // Every row gets its exact match before any row may take a looser one.
        var matches = rows.ConvertAll(placed => TakeFirst(unmatched, project => IsExactMatch(project, placed)));
        var budgetsInFile = rows.Select(placed => placed.Budget.Id).ToHashSet();
        foreach (var (i, placed) in rows.Index())
        {
            matches[i] ??= TakeFirst(unmatched, project => IsRenumberedOrMoved(project, placed, budgetsInFile));
        }

        return matches;
    }

    private static Project? TakeFirst(List<Project> projects, Predicate<Project> isMatch)
    {
        var found = projects.Find(isMatch);
        if (found is not null)
        {
            projects.Remove(found);
        }

        return found;
    }

    /// <summary>In the row's budget, with the row's id, or with its name if there are no ids.</summary>
    private static bool IsExactMatch(Project project, RowForBudget placed)
    {
        if (project.BudgetId != placed.Budget.Id)
        {
            return false;
        }

        var row = placed.Row;
        return row.Id is null ? HasNameOf(project, row) : ProjectForm.SameIgnoringCase(project.Code, row.Id);
    }

    /// <summary>Has the row's name, but another id, or is in another of the budgets that the file fills.</summary>
    private static bool IsRenumberedOrMoved(Project project, RowForBudget placed, HashSet<int> budgetsInFile)
    {
        var row = placed.Row;
        if (!HasNameOf(project, row))
        {
            return false;
        }

        if (project.BudgetId == placed.Budget.Id)
        {
            return true;
        }

        var keepsItsId = row.Id is null || ProjectForm.SameIgnoringCase(project.Code, row.Id);
        return row.Budget is not null && keepsItsId && budgetsInFile.Contains(project.BudgetId);
    }

    private static bool HasNameOf(Project project, ProjectRow row) =>
        ProjectForm.SameIgnoringCase(CellText.Clean(project.Name.Main), row.Name);

    /// <summary>
    /// The reader has checked each spelling of a budget by itself, but two spellings may mean one budget.
    /// </summary>
    private static List<RowProblem> RepeatedRows(List<RowForBudget> rows)
    {
        var problems = new List<RowProblem>();
        var byProject = rows.GroupBy(placed => (placed.Budget, IdOrName(placed.Row).ToUpperInvariant()));
        foreach (var (row, budget) in byProject.SelectMany(same => same.Skip(1)))
        {
            var message = $"{CellText.Quoted(IdOrName(row))} is in the file twice for {budget.Name.Main}.";
            problems.Add(new RowProblem(row.Row, message));
        }

        return problems;
    }

    private static string IdOrName(ProjectRow row) => row.Id ?? row.Name;

    private static IEnumerable<RowProblem> OverfullBudgets(List<Budget> budgets)
    {
        var most = CellText.Number(CountLimits.Projects);
        return budgets
            .Where(budget => budget.Projects.Count > CountLimits.Projects)
            .Select(budget => new RowProblem(NoRow, $"{budget.Name.Main} would have more than {most} projects."));
    }

    private static IEnumerable<RowProblem> RepeatedCodes(Budget budget)
    {
        foreach (var (code, uses) in budget.Projects.CountBy(project => project.Code, StringComparer.OrdinalIgnoreCase))
        {
            if (uses > 1)
            {
                yield return new(NoRow, $"Two projects in one budget would have the id {CellText.Quoted(code)}.");
            }
        }
    }

    /// <summary>Returns how many of the matched projects changed.</summary>
    private static int WriteRows(Election election, List<RowForBudget> rows, List<Project?> matches)
    {
        var columns = new FilledColumns(
            Description: rows.Exists(placed => placed.Row.Description is not null),
            Category: rows.Exists(placed => placed.Row.Category is not null),
            Place: rows.Exists(placed => placed.Row.Place is not null),
            RivalGroup: rows.Exists(placed => placed.Row.RivalGroup is not null)
        );
        var nextNumber = ProjectForm.NextNumber(election);
        var updated = 0;
        foreach (var (placed, match) in rows.Zip(matches))
        {
            var project = match;
            if (project is null)
            {
                project = new Project { Code = $"{nextNumber}", Name = "" };
                nextNumber++;
            }

            var before = ImportedValues.Of(project);
            WriteRow(placed, project, columns);
            election.PutInBudget(project, placed.Budget);
            if (match is not null && ImportedValues.Of(project) != before)
            {
                updated++;
            }
        }

        return updated;
    }

    private static void WriteRow(RowForBudget placed, Project project, FilledColumns columns)
    {
        var row = placed.Row;
        project.Code = row.Id ?? project.Code;
        project.Name = project.Name.WithMain(row.Name);
        project.Cost = row.Cost;
        if (columns.Description)
        {
            project.Description = WithCell(project.Description, row.Description);
        }

        if (columns.Category)
        {
            project.Category = WithCell(project.Category, row.Category);
        }

        if (columns.Place)
        {
            project.Place = WithCell(project.Place, row.Place);
        }

        if (columns.RivalGroup)
        {
            project.RivalGroup = ProjectForm.RivalLabel(placed.Budget, project, row.RivalGroup);
        }
    }

    /// <summary>An empty cell clears the translations too.</summary>
    private static LocalText WithCell(LocalText text, string? cell) =>
        cell is null ? LocalText.Empty : text.WithMain(cell);

    /// <summary>The optional columns in which some row has a value.</summary>
    private sealed record FilledColumns(bool Description, bool Category, bool Place, bool RivalGroup);

    /// <summary>All that a row can change in a project.</summary>
    private sealed record ImportedValues(
        int BudgetId,
        string Code,
        string Name,
        long Cost,
        string Description,
        string Category,
        string Place,
        string? RivalGroup
    )
    {
        public static ImportedValues Of(Project project) =>
            new(
                project.BudgetId,
                project.Code,
                project.Name.Main,
                project.Cost,
                project.Description.Main,
                project.Category.Main,
                project.Place.Main,
                project.RivalGroup
            );
    }
}
