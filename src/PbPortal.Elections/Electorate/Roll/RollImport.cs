using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Brings a file into the roll, all of it or nothing. A corrected file updates the voters who are there.
/// </summary>
internal sealed class RollImport(IDbContextFactory<PortalDb> databases, AccessControl access, RollChanges changes)
{
    private const int RowsPerReport = 2048;

    public async Task<RollReport> ImportAsync(
        Actor actor,
        int electionId,
        IReadOnlyList<VoterRow> rows,
        RollFile file = default,
        IProgress<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        rows = [.. rows.Select(Clean)];
        if (rows.Count == 0)
        {
            return new(null, [new(0, "The file has no voters.")]);
        }

        // Reading and matching are done before ballots are held up, and again only if staff changed something
        // meanwhile.
        (long Version, RollMatch Match) read;
        await using (var db = await databases.CreateDbContextAsync(cancel))
        {
            read = (await RollVersionAsync(db, electionId), await MatchAsync(db, electionId, rows, cancel));
        }

        progress?.Report(0.1);
        RollReport? report = null;
        var outcome = await changes.ApplyAsync(electionId, actor, Outcome.Refused, async change =>
        {
            var db = change.Db;
            if (change.Election.IsRollFree())
            {
                return Outcome.Refused(RollEditor.NoRoll);
            }

            // This change's own lock has raised the version by one.
            var match =
                change.Election.RollVersion == read.Version + 1
                    ? read.Match
                    : await MatchAsync(db, electionId, rows, cancel);
            var budgets = change.Election.Budgets.ConvertAll(budget => budget.Id);
            var voted = await db
                .Participations.Where(vote => budgets.Contains(vote.BudgetId))
                .Select(vote => vote.VoterId)
                .ToHashSetAsync(cancel);
            var plan = new RollPlan(change.Election, rows, match, file, voted);
            if (plan.Problems.Count > 0)
            {
                report = new(null, plan.Problems);
                return Outcome.Refused("The file has problems.");
            }

            Write(db, electionId, plan, progress, cancel);
            var counts =
                $"Added: {plan.Added.Count:N0}. Updated: {plan.Updated:N0}. "
                + $"Unchanged: {rows.Count - plan.Added.Count - plan.Updated:N0}. Struck off: {plan.StruckOff:N0}.";
            change.Audit("Imported voters", "Roll", after: counts);
            report = new(counts + Remarks(change.Election, rows, plan), []);
            return Outcome.Done;
        });
        return report ?? new(null, [.. outcome.Problems.Select(problem => new RowProblem(0, problem))]);
    }

    private static VoterRow Clean(VoterRow row) =>
        row with
        {
            ResidentId = VoterText.ResidentId(row.ResidentId),
            Name = VoterText.Line(row.Name),
            District = VoterText.Line(row.District),
        };

    private static Task<long> RollVersionAsync(PortalDb db, int electionId) =>
        db.Elections.Where(e => e.Id == electionId).Select(e => e.RollVersion).SingleOrDefaultAsync();

    private static async Task<RollMatch> MatchAsync(
        PortalDb db,
        int electionId,
        IReadOnlyList<VoterRow> rows,
        CancellationToken cancel
    ) =>
        new(
            await db.Voters.AsNoTracking().Where(voter => voter.ElectionId == electionId).ToListAsync(cancel),
            await db.Set<FormerKey>()
                .AsNoTracking()
                .Where(key => key.ElectionId == electionId)
                .OrderByDescending(key => key.Id)
                .ToListAsync(cancel),
            rows
        );

    private static string Remarks(Election election, IReadOnlyList<VoterRow> rows, RollPlan plan)
    {
        var districts = Districts.Of(election);
        var strays = rows.Select(row => row.District)
            .OfType<string>()
            .Distinct()
            .Except(districts, Districts.Comparer)
            .Take(5)
            .ToList();
        return (
                plan.DistrictsKept > 0
                    ? $" Kept in their old district because they have voted: {plan.DistrictsKept:N0}."
                    : ""
            )
            + (
                districts.Count > 0 && strays.Count > 0
                    ? $" These districts have no budget, so check their spelling: {string.Join(", ", strays)}."
                    : ""
            );
    }

    private static void Write(
        PortalDb db,
        int electionId,
        RollPlan plan,
        IProgress<double>? progress,
        CancellationToken cancel
    )
    {
        var (done, all) = (0, plan.Added.Count + plan.Changed.Count + (2 * plan.FormerKeys.Count));
        IEnumerable<object?[]> Counted(IEnumerable<object?[]> rows) =>
            rows.Select(row =>
            {
                if (done++ % RowsPerReport == 0)
                {
                    cancel.ThrowIfCancellationRequested();
                    progress?.Report(0.1 + (0.85 * done / all));
                }

                return row;
            });

        // Keys are given up before any is taken, so that two voters can swap theirs without breaking a unique index.
        BulkRows.Insert(
            db,
            nameof(FormerKey),
            ["ElectionId", "VoterId", "Kind", "Value"],
            Counted(plan.FormerKeys.Select(key => new object?[] { electionId, key.VoterId, (int)key.Kind, key.Value }))
        );
        BulkRows.UpdateVoters(
            db,
            ["ResidentId", "Email"],
            Counted(
                plan.FormerKeys.Select(key => key.VoterId).Distinct().Select(id => new object?[] { id, null, null })
            )
        );

        string[] details =
        [
            "Stamp",
            "ResidentId",
            "Email",
            "Name",
            "SearchName",
            "District",
            "Language",
            "IsRemoved",
            "IsInvited",
        ];
        static object?[] Row(Voter v) =>
            [
                v.Id,
                v.Stamp,
                v.ResidentId,
                v.Email,
                v.Name,
                v.SearchName,
                v.District,
                v.Language,
                v.IsRemoved,
                v.IsInvited,
            ];
        BulkRows.UpdateVoters(db, details, Counted(plan.Changed.Select(Row)));
        BulkRows.Insert(
            db,
            nameof(Voter),
            ["Id", .. details, "ElectionId", "AllDistricts"],
            Counted(plan.Added.Select(object?[] (voter) => [.. Row(voter), electionId, false]))
        );
    }
}
