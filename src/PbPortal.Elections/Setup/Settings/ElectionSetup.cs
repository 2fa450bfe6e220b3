using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Edits an election's settings and budgets. After opening, only their texts, and only with a public reason.
/// </summary>
internal sealed class ElectionSetup(ElectionEditor editor, Pictures pictures)
{
    /// <summary>Returns the slug, which may be a new one.</summary>
    public async Task<Outcome<string>> SaveAsync(Actor actor, int electionId, ElectionForm form)
    {
        Election? edited = null;
        try
        {
            var outcome = await editor.ApplyAsync(actor, electionId, "Edited the settings", change =>
            {
                edited = change.Election;
                return WriteAsync(change, form);
            });
            return outcome.With(edited?.Slug);
        }
        catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
        {
            return Outcome.Refused<string>(Slugs.Taken(edited!.Slug));
        }
    }

    public Task<Outcome> SaveBudgetAsync(Actor actor, int electionId, BudgetForm form) =>
        editor.ApplyAsync(actor, electionId, form.Id is null ? "Added a budget" : "Edited a budget", change =>
        {
            var reader = new FormReader();
            var budget = form.Id is null
                ? BudgetForm.Append(change.Election, new Budget { Name = "" }, reader)
                : change.Election.Budgets.Find(budget => budget.Id == form.Id);
            if (budget is null || budget.Revision != form.Revision)
            {
                return Edits.Overtaken("this budget", isGone: budget is null);
            }

            form.Write(change.Election, budget, reader);
            return change.Finish(reader, form.Reason);
        });

    /// <summary>Removes a budget with its projects.</summary>
    public Task<Outcome> RemoveBudgetAsync(Actor actor, int electionId, int budgetId) =>
        pictures.SweepAfterAsync(editor.ApplyAsync(actor, electionId, "Removed a budget", change =>
            {
                change.Db.RemoveRange(change.Election.Budgets.FindAll(budget => budget.Id == budgetId));
                return Outcome.Done;
            }));

    private static async Task<Outcome> WriteAsync(ElectionChange change, ElectionForm form)
    {
        var (election, reader) = (change.Election, new FormReader());
        if (election.Revision != form.Revision)
        {
            return Edits.Overtaken("these settings", isGone: false);
        }

        form.WriteTexts(election, reader);
        if (election.State == ElectionState.Draft)
        {
            election.Slug = await Slugs.ReadAsync(change.Db, form.Slug, election, reader);
            form.WriteRules(election, reader);
        }
        else if (!form.HasRulesOf(election))
        {
            return Edits.Frozen;
        }

        return change.Finish(reader, form.Reason);
    }
}
