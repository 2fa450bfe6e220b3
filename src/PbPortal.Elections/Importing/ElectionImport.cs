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
    LockedChanges changes,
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
    /// <param name="asHeld">Each file's own META gives the rule, and the minimum of its budget.</param>
    public async Task<Outcome<int>> ImportAsync(
        Actor actor,
        string slug,
        IReadOnlyList<PbFile> files,
        string? title = null,
        CountOptions? options = null,
        bool asHeld = false
    )
    {
        await access.RequireOrganiserAnywhereAsync(actor);
        if (!Slugs.IsValid(slug))
        {
            return Outcome.Refused<int>(
                $"The slug must be up to {Slugs.Longest} lower-case letters, digits and single dashes, "
                    + "such as lodz-2022."
            );
        }

        if (await IsSlugTakenAsync(slug))
        {
            return SlugTaken(slug);
        }

        var now = clock.GetUtcNow();
        var election = PbBudgets.NewElection(slug, files, now);
        if (!string.IsNullOrWhiteSpace(title))
        {
            election.Title = title;
        }

        options ??= new CountOptions();
        var ofFiles = files
            .Select(file => asHeld ? AsHeld.Of(file, options).Options : file.InItsPoints(options))
            .ToList();
        if (ofFiles.DistinctBy(each => (each.Rule, each.StopAtMisfit)).Count() > 1)
        {
            return Outcome.Refused<int>(
                "The files were counted by different rules, and an election has one. "
                    + "Import them apart, or choose a rule."
            );
        }

        SetRule(election, ofFiles.FirstOrDefault(options));
        var newBudgets = files
            .Zip(ofFiles, (file, own) =>
                new BudgetFile(file, BudgetId: null)
                {
                    MinPoints = own.MinimumPoints == election.MinPoints ? null : own.MinimumPoints,
                }
            )
            .ToList();
        var counted = await FillAndCountAsync(election, newBudgets, now);
        if (!counted.Succeeded)
        {
            return counted.With(0);
        }

        return await StoreAndPublishAsync(actor, election, counted.Value, now);
    }

    /// <summary>
    /// Gives a draft the amounts, projects and ballots of files, counts by the draft's rule, and publishes it.
    /// If a <see cref="PublishingPlan"/> was shown, it does so only while that plan holds.
    /// </summary>
    public async Task<Outcome> PublishDraftAsync(
        Actor actor,
        int electionId,
        IReadOnlyList<BudgetFile> files,
        ImportPlan? shown = null
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var copy = await ReadCopyAsync(electionId);
        if (copy is null)
        {
            return Outcome.Refused(ElectionEditor.ElectionIsGone);
        }

        var now = clock.GetUtcNow();
        var verdict = PublishingPlan.OfDraft(copy, files, now).Against(shown);
        if (!verdict.Succeeded)
        {
            return verdict;
        }

        // A copy is counted, so that no transaction waits for the count.
        copy.MinSupporters = MinimumFor(copy);
        var counted = await FillAndCountAsync(copy, files, now);
        if (!counted.Succeeded)
        {
            return counted;
        }

        return await editor.ApplyAsync(actor, electionId, Action, FillAndPublish);

        Outcome FillAndPublish(ElectionChange change)
        {
            if (!change.IsUneditedSince(copy))
            {
                return Outcome.Refused(
                    "Someone changed the election during the count, so nothing was imported. Try again."
                );
            }

            change.Election.MinSupporters = copy.MinSupporters;
            var filled = DraftFromFiles.Fill(change.Election, files, now);
            counted.Value.Publish(change.Db, change.Election, change.Now);
            return filled;
        }
    }

    /// <summary>
    /// One supporter is what the portal proposes for its own ballots. Files have no minimum, as in
    /// <c>pbportal count</c>.
    /// </summary>
    private static int MinimumFor(Election draft) => draft.MinSupporters == 1 ? 0 : draft.MinSupporters;

    private static void SetRule(Election election, CountOptions options)
    {
        election.Rule = options.Rule;
        election.Remainder = options.Remainder;
        election.Excess = options.Excess;
        election.MinSupporters = options.MinimumSupporters;
        election.MinPoints = options.MinimumPoints;
        election.StopAtMisfit = options.StopAtMisfit && options.Rule.IsGreedy();
    }

    private static Outcome<int> SlugTaken(string slug) =>
        Outcome.Refused<int>($"There is already an election with the slug {slug}. Choose another.");

    private async Task<bool> IsSlugTakenAsync(string slug)
    {
        await using var db = await databases.CreateDbContextAsync();
        return (await db.SlugOwnersAsync()).ContainsKey(slug);
    }

    /// <summary>Unlike the catalog's, this copy may be changed.</summary>
    private async Task<Election?> ReadCopyAsync(int electionId)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(election => election.Id == electionId);
    }

    private async Task<Outcome<int>> StoreAndPublishAsync(
        Actor actor,
        Election election,
        Publication publication,
        DateTimeOffset publishedAt
    )
    {
        await using var change = await changes.BeginAsync(ChangeLock.NewElection, actor);
        change.Db.Add(election);
        try
        {
            await change.Db.SaveChangesAsync();
        }
        catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
        {
            return SlugTaken(election.Slug);
        }

        publication.Publish(change.Db, election, publishedAt);
        change.Audit(election.Id, Action, "Election", after: $"Slug: {election.Slug}");
        change.MakeActorOrganiser(election.Id);
        await change.CommitAsync();
        return Outcome.Of(election.Id);
    }

    private async Task<Outcome<Publication>> FillAndCountAsync(
        Election draft,
        IReadOnlyList<BudgetFile> files,
        DateTimeOffset now
    )
    {
        var filled = DraftFromFiles.Fill(draft, files, now);
        if (!filled.Succeeded)
        {
            return filled.With<Publication>(null);
        }

        try
        {
            BudgetBallots[] ballots = [.. filled.Value.Select(BudgetBallots.Of)];
            var town = await catalog.TownAsync();

            // Several files do not tell how many people voted in more than one of them.
            int? voters = ballots.Length == 1 ? ballots[0].Turnout.Voters : null;
            return Outcome.Of(await Publication.CountAsync(draft, town, voters, ballots));
        }
        catch (CountException refusal)
        {
            return Outcome.Refused<Publication>(refusal.Message);
        }
    }
}
