using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>An election's projects, across its budgets.</summary>
internal static class ElectionProjects
{
    public static IEnumerable<Project> ProjectsOfAllBudgets(this Election election) =>
        election.Budgets.SelectMany(budget => budget.Projects);

    public static Project? FindProject(this Election election, ProjectId? id) =>
        election.ProjectsOfAllBudgets().FirstOrDefault(project => project.Id == id);

    /// <summary>Puts a project last in a budget, unless it is there already.</summary>
    public static void PutInBudget(this Election election, Project project, Budget budget)
    {
        if (budget.Projects.Contains(project))
        {
            return;
        }

        foreach (var other in election.Budgets)
        {
            other.Projects.Remove(project);
        }

        project.BudgetId = budget.Id;
        project.Position = budget.Projects.Select(other => other.Position + 1).DefaultIfEmpty().Max();
        budget.Projects.Add(project);
    }
}
