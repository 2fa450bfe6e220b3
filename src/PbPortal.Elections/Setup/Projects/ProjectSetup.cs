using PbPortal.Counting;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Adds, edits and removes projects. After opening, only their texts and photos change, with a public reason.
/// </summary>
internal sealed class ProjectSetup(ElectionEditor editor, Pictures pictures)
{
    public Task<Outcome> SaveAsync(Actor actor, int electionId, ProjectForm form) =>
        pictures.SweepAfterAsync(
            editor.ApplyAsync(actor, electionId, form.Id is null ? "Added a project" : "Edited a project", change =>
            {
                var election = change.Election;
                var project = form.Id is null ? new Project { Code = "", Name = "" } : election.FindProject(form.Id);
                if (project is null || project.Revision != form.Revision)
                {
                    return Edits.Overtaken("this project", isGone: project is null);
                }

                if (election.Budgets.Find(budget => budget.Id == form.BudgetId) is not { } budget)
                {
                    return Edits.Overtaken("this budget", isGone: true);
                }

                var reader = new FormReader();
                form.Write(change, budget, project, reader);
                election.Place(project, budget);
                reader.Require(
                    budget.Projects.Count <= CountLimits.Projects,
                    $"A budget can have at most {CountLimits.Projects} projects."
                );
                return change.Finish(reader, form.Reason, form.Id);
            })
        );

    public Task<Outcome> RemoveAsync(Actor actor, int electionId, int projectId) =>
        pictures.SweepAfterAsync(editor.ApplyAsync(actor, electionId, "Removed a project", change =>
            {
                foreach (var budget in change.Election.Budgets)
                {
                    budget.Projects.RemoveAll(project => project.Id == projectId);
                }

                return Outcome.Done;
            }));
}
