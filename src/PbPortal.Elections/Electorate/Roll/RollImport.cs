using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Brings a file into the roll, all of it or nothing. A corrected file updates the voters who are there. The steps are
/// <see cref="RollMatch"/>, <see cref="RollFileCheck"/>, <see cref="RollPlan"/> and <see cref="RollWriter"/>.
/// </summary>
internal sealed class RollImport(IDbContextFactory<PortalDb> databases, AccessControl access, RollChanges changes)
{
    private const int MostDistrictsNamed = 5;

    public async Task<RollReport> ImportAsync(
        Actor actor,
        int electionId,
        IReadOnlyList<VoterRow> rows,
        RollFileKind file = default,
        IProgress<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        rows = [.. rows.Select(Clean)];
        if (rows.Count == 0)
        {
            return RollReport.Refused(["The file has no voters."]);
        }

        var early = await MatchBeforeLockAsync(electionId, rows, cancel);
        progress?.Report(RollWriter.ProgressAtStart);

        List<RowProblem> rowProblems = [];
        var outcome = await changes.ApplyAsync(electionId, actor, Outcome.Refused<string>, ImportUnderLockAsync);
        if (outcome.Succeeded)
        {
            return new RollReport(outcome.Value, Problems: []);
        }

        return rowProblems.Count > 0
            ? new RollReport(Summary: null, rowProblems)
            : RollReport.Refused(outcome.Problems);

        async Task<Outcome<string>> ImportUnderLockAsync(ElectionChange change)
        {
            var election = change.Election;
            if (election.HasNoRoll())
            {
                return Outcome.Refused<string>(RollRefusals.NoRoll);
            }

            var match = early.IsStillTrueOf(election)
                ? early.Match
                : await MatchAsync(change.Db, electionId, rows, cancel);
            var voted = await WhoHasVotedAsync(change, cancel);
            rowProblems = new RollFileCheck(election, match, file, voted).FindProblems(rows);
            if (rowProblems.Count > 0)
            {
                return Outcome.Refused<string>("The file has problems.");
            }

            var plan = RollPlan.Make(rows, match, file, voted);
            new RollWriter(change.Db, electionId, plan, progress, cancel).Write();

            var counts = CountsInWords(plan);
            change.Audit("Imported voters", "Roll", after: counts);
            return Outcome.Of(counts + RemarkOnKeptDistricts(plan) + RemarkOnUnknownDistricts(election, rows));
        }
    }

    private static VoterRow Clean(VoterRow row) =>
        row with
        {
            ResidentId = VoterText.ResidentId(row.ResidentId),
            Name = VoterText.Line(row.Name),
            District = VoterText.Line(row.District),
        };

    /// <summary>
    /// Reading and matching are done before ballots are held up, and again only if staff changed something meanwhile.
    /// </summary>
    private async Task<EarlyMatch> MatchBeforeLockAsync(
        int electionId,
        IReadOnlyList<VoterRow> rows,
        CancellationToken cancel
    )
    {
        await using var db = await databases.CreateDbContextAsync(cancel);
        var election = db.Elections.Where(row => row.Id == electionId);
        var rollVersion = await election.Select(row => row.RollVersion).SingleOrDefaultAsync(cancel);
        var match = await MatchAsync(db, electionId, rows, cancel);
        return new EarlyMatch(match, rollVersion);
    }

    private static async Task<RollMatch> MatchAsync(
        PortalDb db,
        int electionId,
        IReadOnlyList<VoterRow> rows,
        CancellationToken cancel
    )
    {
        var voters = await db.Voters.AsNoTracking().Where(voter => voter.ElectionId == electionId).ToListAsync(cancel);
        var formerKeys = await db.Set<FormerKey>()
            .AsNoTracking()
            .Where(key => key.ElectionId == electionId)
            .OrderByDescending(key => key.Id)
            .ToListAsync(cancel);
        return new RollMatch(voters, formerKeys, rows);
    }

    private static Task<HashSet<Guid>> WhoHasVotedAsync(ElectionChange change, CancellationToken cancel)
    {
        var budgetIds = change.Election.Budgets.Select(budget => budget.Id).ToList();
        var votes = change.Db.Participations.Where(vote => budgetIds.Contains(vote.BudgetId));
        return votes.Select(vote => vote.VoterId).ToHashSetAsync(cancel);
    }

    private static string CountsInWords(RollPlan plan) =>
        $"Added: {plan.Added.Count:N0}. Updated: {plan.Updated:N0}. "
        + $"Unchanged: {plan.Unchanged:N0}. Struck off: {plan.StruckOff:N0}.";

    private static string RemarkOnKeptDistricts(RollPlan plan) =>
        plan.DistrictsKept > 0 ? $" Kept in their old district because they have voted: {plan.DistrictsKept:N0}." : "";

    private static string RemarkOnUnknownDistricts(Election election, IReadOnlyList<VoterRow> rows)
    {
        var withBudget = Districts.Of(election);
        if (withBudget.Count == 0)
        {
            return "";
        }

        var inFile = rows.Select(row => row.District).OfType<string>().Distinct();
        var unknown = inFile.Except(withBudget, Districts.Comparer).Take(MostDistrictsNamed).ToList();
        if (unknown.Count == 0)
        {
            return "";
        }

        return $" These districts have no budget, so check their spelling: {string.Join(", ", unknown)}.";
    }

    private sealed record EarlyMatch(RollMatch Match, long RollVersion)
    {
        /// <summary>The import's own lock has raised the version by one.</summary>
        public bool IsStillTrueOf(Election locked) => locked.RollVersion == RollVersion + 1;
    }
}
