using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Audit;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Elections.Setup;

/// <summary>Makes and deletes elections that have not opened. Whoever makes one becomes its organiser.</summary>
internal sealed class Drafts(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    Pictures pictures,
    TimeProvider clock
)
{
    public async Task<Outcome<Election>> CreateAsync(Actor actor, ElectionForm form, BudgetForm firstBudget)
    {
        await access.RequireOrganiserAnywhereAsync(actor);
        return await AddAsync(
            actor,
            new Election { Slug = "", Title = "" },
            form,
            "Created the election",
            (election, reader) =>
                firstBudget.Write(election, BudgetForm.Append(election, new Budget { Name = "" }, reader), reader)
        );
    }

    /// <summary>A draft with one budget, and its projects, for each file. The files' ballots are left out.</summary>
    public async Task<Outcome<Election>> CreateFromFilesAsync(
        Actor actor,
        ElectionForm form,
        IReadOnlyList<PbFile> files
    )
    {
        await access.RequireOrganiserAnywhereAsync(actor);
        return await AddAsync(
            actor,
            new Election { Slug = "", Title = "" },
            form,
            "Created the election from .pb files",
            (election, reader) =>
            {
                foreach (var file in files)
                {
                    ProjectImport.AppendBudget(election, file, reader);
                }
            }
        );
    }

    /// <summary>
    /// A draft with the budgets and ways of voting of another election, and the settings in <paramref name="form"/>.
    /// Voters, ballots and staff are never copied, nor are withdrawn projects.
    /// </summary>
    public async Task<Outcome<Election>> CopyAsync(Actor actor, int electionId, ElectionForm form, bool withProjects)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        return await catalog.GetAsync(electionId) is { } source
            ? await AddAsync(
                actor,
                ElectionCopy.Of(source, withProjects),
                form,
                $"Copied from {source.Slug}",
                (_, _) => { }
            )
            : Outcome.Refused<Election>("This election no longer exists.");
    }

    /// <summary>
    /// Deletes a draft, with its voters and its rehearsal, or a rehearsal by itself. The audit log keeps its entries.
    /// </summary>
    public async Task<Outcome> DeleteAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var outcome = await pictures.SweepAfterAsync(RemoveAsync(actor, electionId));
        catalog.Refresh();
        return outcome;
    }

    private async Task<Outcome> RemoveAsync(Actor actor, int electionId)
    {
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (await ElectionRemoval.LockAsync(db, electionId) is not { } election)
        {
            return Outcome.Refused("This election no longer exists.");
        }

        if (election is { State: not ElectionState.Draft, RehearsalOfId: null })
        {
            return Outcome.Refused("An election that has opened is part of the public record, and cannot be deleted.");
        }

        var action = election.RehearsalOfId is null ? "Deleted the draft" : "Deleted the rehearsal";
        db.Add(
            AuditEntry.Of(
                actor,
                clock.GetUtcNow(),
                election.RehearsalOfId,
                action,
                $"Election {election.Slug}",
                before: election.Title.Main
            )
        );
        await ElectionRemoval.RemoveRehearsalsAsync(db, electionId);
        await ElectionRemoval.RemoveAsync(db, electionId);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Done;
    }

    private async Task<Outcome<Election>> AddAsync(
        Actor actor,
        Election election,
        ElectionForm form,
        string action,
        Action<Election, FormReader> fill
    )
    {
        var reader = new FormReader();
        await using var db = await databases.CreateDbContextAsync();
        form.WriteTexts(election, reader);
        election.Slug = await Slugs.ReadAsync(db, form.Slug, election, reader);
        form.WriteRules(election, reader);
        fill(election, reader);
        if (!reader.IsClean)
        {
            return reader.Outcome.With<Election>(null);
        }

        await using var transaction = await db.Database.BeginTransactionAsync();
        var entry = AuditedEdit.ToEntry(actor, clock.GetUtcNow(), null, action, "Election", db.Add(election));
        var entries = election
            .Budgets.Select(budget =>
                AuditedEdit.ToEntry(actor, entry.At, null, action, $"Budget {budget.Name.Main}", db.Entry(budget))
            )
            .Prepend(entry)
            .ToList();
        try
        {
            await db.SaveChangesAsync();
        }
        catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
        {
            return Outcome.Refused<Election>(Slugs.Taken(election.Slug));
        }

        entries.ForEach(added => added.ElectionId = election.Id);
        db.AddRange(entries);
        if (actor.StaffId is { } staffId)
        {
            db.Add(
                new StaffRole
                {
                    StaffId = staffId,
                    ElectionId = election.Id,
                    Role = Role.Organiser,
                }
            );
        }

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        catalog.Refresh();
        return Outcome.Of(election);
    }
}
