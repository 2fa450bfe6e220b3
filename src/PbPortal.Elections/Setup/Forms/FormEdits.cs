using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>What the edits of settings, budgets and projects have in common.</summary>
internal static class Edits
{
    public static Outcome Frozen { get; } =
        Outcome.Refused(
            "Voting has opened, so the budgets, the projects, their costs and the rules can no longer change."
        );

    public static Outcome Overtaken(string what, bool isGone) =>
        Outcome.Refused(
            isGone
                ? $"Someone else has removed {what}."
                : $"Someone else changed {what} while you were editing, so nothing was saved. Choose whose version to go on with."
        );

    /// <summary>Ends an edit. One that changes an election after opening is told to the public.</summary>
    public static Outcome Finish(this ElectionChange change, FormReader reader, string? reason, int? projectId = null)
    {
        if (!reader.IsClean || change.Election.State == ElectionState.Draft)
        {
            return reader.Outcome;
        }

        var edits = change
            .Db.ChangeTracker.Entries()
            .Where(entry => entry is { State: not EntityState.Unchanged, Entity: not Picture })
            .ToList();
        return edits.Count == 0 ? Outcome.Done
            : edits.Exists(FrozenRules.AreTouchedBy) ? Frozen
            : change.Announce(PublicChangeKind.TextMended, reason, projectId);
    }

    public static Project? FindProject(this Election election, int? id) =>
        election.Budgets.SelectMany(budget => budget.Projects).FirstOrDefault(project => project.Id == id);

    /// <summary>Puts a project last in a budget, unless it is there already.</summary>
    public static void Place(this Election election, Project project, Budget budget)
    {
        if (!budget.Projects.Contains(project))
        {
            foreach (var other in election.Budgets)
            {
                other.Projects.Remove(project);
            }

            (project.BudgetId, project.Position) = (
                budget.Id,
                budget.Projects.Select(other => other.Position + 1).DefaultIfEmpty().Max()
            );
            budget.Projects.Add(project);
        }
    }
}
