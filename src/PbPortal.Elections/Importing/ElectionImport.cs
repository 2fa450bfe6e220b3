using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;
using PbPortal.Elections.Access;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Elections.Importing;

/// <summary>
/// Publishes elections whose ballots come from files, all or nothing. Such ballots are kept only in the record.
/// </summary>
internal sealed class ElectionImport(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionEditor editor,
    ElectionCatalog catalog,
    TimeProvider clock
)
{
    private const string Action = "Imported and published";

    /// <summary>
    /// Makes a published election with a budget for each file, and gives its id. The actor becomes its organiser.
    /// </summary>
    public async Task<Outcome<int>> ImportAsync(
        Actor actor,
        string slug,
        IReadOnlyList<PbFile> files,
        string? title = null,
        CountOptions? options = null
    )
    {
        await access.RequireOrganiserAnywhereAsync(actor);
        if (!Slugs.IsValid(slug))
        {
            return Outcome.Refused<int>(
                $"The slug must be up to {Slugs.Longest} lower-case letters, digits and single dashes, such as lodz-2022."
            );
        }

        var taken = Outcome.Refused<int>($"There is already an election with the slug {slug}. Choose another.");
        await using var db = await databases.CreateDbContextAsync();
        if (await db.Elections.AnyAsync(other => other.Slug == slug))
        {
            return taken;
        }

        var now = clock.GetUtcNow();
        var election = PbBudgets.NewElection(slug, files, now);
        election.Title = string.IsNullOrWhiteSpace(title) ? election.Title : title;
        (election.Rule, election.Remainder, election.Excess, election.MinSupporters) = options ?? new CountOptions();
        var counted = await FillAndCountAsync(election, [.. files.Select(file => new BudgetFile(file, null))], now);
        if (!counted.Succeeded)
        {
            return counted.With(0);
        }

        await using var transaction = await db.Database.BeginTransactionAsync();
        try
        {
            db.Add(election);
            await db.SaveChangesAsync();
        }
        catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
        {
            return taken;
        }

        counted.Value.Publish(db, election, now);
        db.Add(AuditEntry.Of(actor, now, election.Id, Action, "Election", after: $"Slug: {slug}"));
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
        return Outcome.Of(election.Id);
    }

    /// <summary>
    /// Gives a draft the amounts, projects and ballots of files, counts by the draft's rule, and publishes it.
    /// </summary>
    public async Task<Outcome> PublishDraftAsync(Actor actor, int electionId, IReadOnlyList<BudgetFile> files)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        if (await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(e => e.Id == electionId) is not { } copy)
        {
            return Outcome.Refused("This election no longer exists.");
        }

        // A copy is counted, so that no transaction waits for the count.
        var now = clock.GetUtcNow();
        copy.MinSupporters = MinimumFor(copy);
        var counted = await FillAndCountAsync(copy, files, now);
        return !counted.Succeeded ? counted : await editor.ApplyAsync(actor, electionId, Action, change =>
            {
                if (change.Election.Version != copy.Version + 1)
                {
                    return Outcome.Refused(
                        "Someone changed the election during the count, so nothing was imported. Try again."
                    );
                }

                change.Election.MinSupporters = copy.MinSupporters;
                var filled = DraftFilling.Fill(change.Election, files, now);
                counted.Value.Publish(change.Db, change.Election, change.Now);
                return filled;
            });
    }

    /// <summary>
    /// One supporter is what the portal proposes for its own ballots. Files have no minimum, as in <c>pbportal
    /// count</c>.
    /// </summary>
    private static int MinimumFor(Election draft) => draft.MinSupporters == 1 ? 0 : draft.MinSupporters;

    private async Task<Outcome<Publication>> FillAndCountAsync(
        Election draft,
        IReadOnlyList<BudgetFile> files,
        DateTimeOffset now
    )
    {
        var filled = DraftFilling.Fill(draft, files, now);
        if (!filled.Succeeded)
        {
            return filled.With<Publication>(null);
        }

        try
        {
            BudgetBallots[] ballots = [.. filled.Value.Select(BudgetBallots.Of)];
            var town = await catalog.TownAsync();
            return Outcome.Of(
                await Publication.CountAsync(
                    draft,
                    town.Name,
                    ballots is [var only] ? only.Turnout.Voters : null,
                    ballots
                )
            );
        }
        catch (CountException refusal)
        {
            return Outcome.Refused<Publication>(refusal.Message);
        }
    }
}
