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
    /// <summary>If there are problems, the election is half changed and must be discarded.</summary>
    public static (string Summary, List<RowProblem> Problems) Run(
        Election election,
        List<(ProjectRow Row, Budget Budget)> rows,
        bool removeOthers
    )
    {
        var problems = Repeats(rows);
        var unclaimed = election.Budgets.SelectMany(budget => budget.Projects).ToList();
        Project? Claim(Predicate<Project> matches) =>
            unclaimed.Find(matches) is { } found && unclaimed.Remove(found) ? found : null;

        // First by id in the budget, or by name if there are no ids. Then what has moved to another budget or got
        // another id.
        var matches = rows.ConvertAll(placed =>
            Claim(project =>
                project.BudgetId == placed.Budget.Id
                && (placed.Row.Id is { } id ? ProjectForm.Same(project.Code, id) : IsNamed(project, placed.Row))
            )
        );
        foreach (var (i, (row, budget)) in rows.Index())
        {
            matches[i] ??= Claim(project =>
                IsNamed(project, row)
                && (
                    project.BudgetId == budget.Id
                    || (
                        row.Budget is not null
                        && ProjectForm.Same(project.Code, row.Id ?? project.Code)
                        && rows.Exists(other => other.Budget.Id == project.BudgetId)
                    )
                )
            );
        }

        var budgets = rows.Select(placed => placed.Budget).Distinct().ToList();
        var others = budgets.SelectMany(budget => budget.Projects).Intersect(unclaimed).ToHashSet();
        if (removeOthers)
        {
            budgets.ForEach(budget => budget.Projects.RemoveAll(others.Contains));
        }

        var updated = Write(election, rows, matches);
        problems.AddRange(
            budgets
                .Where(budget => budget.Projects.Count > CountLimits.Projects)
                .Select(budget => new RowProblem(
                    0,
                    $"{budget.Name.Main} would have more than {CellText.Number(CountLimits.Projects)} projects."
                ))
        );
        problems.AddRange(
            budgets
                .SelectMany(budget =>
                    budget.Projects.CountBy(project => project.Code, StringComparer.OrdinalIgnoreCase)
                )
                .Where(code => code.Value > 1 && problems.Count == 0)
                .Select(code => new RowProblem(
                    0,
                    $"Two projects in one budget would have the id {CellText.Quoted(code.Key)}."
                ))
                .ToList()
        );

        var added = matches.Count(match => match is null);
        var rest =
            others.Count == 0 ? ""
            : removeOthers ? $", {others.Count} removed"
            : $", {others.Count} not in the file and kept";
        return (
            $"Projects: {added} added, {updated} updated, {rows.Count - added - updated} unchanged{rest}.",
            problems
        );
    }

    private static bool IsNamed(Project project, ProjectRow row) =>
        ProjectForm.Same(CellText.Clean(project.Name.Main), row.Name);

    /// <summary>
    /// The reader has checked each spelling of a budget by itself, but two spellings may mean one budget.
    /// </summary>
    private static List<RowProblem> Repeats(List<(ProjectRow Row, Budget Budget)> rows) =>
        [
            .. from placed in rows
            group placed.Row by (placed.Budget, Key: (placed.Row.Id ?? placed.Row.Name).ToUpperInvariant()) into same
            from repeat in same.Skip(1)
            select new RowProblem(
                repeat.Row,
                $"{CellText.Quoted(repeat.Id ?? repeat.Name)} is in the file twice for {same.Key.Budget.Name.Main}."
            ),
        ];

    /// <summary>Returns how many of the matched projects changed.</summary>
    private static int Write(Election election, List<(ProjectRow Row, Budget Budget)> rows, List<Project?> matches)
    {
        bool Has(Func<ProjectRow, string?> column) => rows.Exists(placed => column(placed.Row) is not null);
        var (descriptions, categories, places, rivals) = (
            Has(r => r.Description),
            Has(r => r.Category),
            Has(r => r.Place),
            Has(r => r.RivalGroup)
        );
        var (updated, number) = (0, ProjectForm.NextNumber(election));
        foreach (var ((row, budget), match) in rows.Zip(matches))
        {
            var project = match ?? new Project { Code = $"{number++}", Name = "" };
            var before = Looks(project);
            (project.Code, project.Name, project.Cost) = (
                row.Id ?? project.Code,
                project.Name.WithMain(row.Name),
                row.Cost
            );
            project.Description = descriptions ? Changed(project.Description, row.Description) : project.Description;
            project.Category = categories ? Changed(project.Category, row.Category) : project.Category;
            project.Place = places ? Changed(project.Place, row.Place) : project.Place;
            project.RivalGroup = rivals ? ProjectForm.RivalLabel(budget, project, row.RivalGroup) : project.RivalGroup;
            election.Place(project, budget);
            updated += match is not null && before != Looks(project) ? 1 : 0;
        }

        return updated;
    }

    private static LocalText Changed(LocalText text, string? cell) =>
        cell is null ? LocalText.Empty : text.WithMain(cell);

    private static (int, string, string, long, string, string, string, string?) Looks(Project p) =>
        (p.BudgetId, p.Code, p.Name.Main, p.Cost, p.Description.Main, p.Category.Main, p.Place.Main, p.RivalGroup);
}
