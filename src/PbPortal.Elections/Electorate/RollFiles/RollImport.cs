using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Brings a file into the roll, all of it or nothing, unless it must be a <see cref="PartedImport"/>. A corrected file
/// updates the voters who are there. The steps are <see cref="RollMatch"/>, <see cref="RollFileCheck"/>,
/// <see cref="RollPlan"/> and <see cref="RollWriter"/>.
/// </summary>
internal sealed class RollImport(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    RollChanges changes,
    PartedImport parted,
    TimeProvider clock
)
{
    private const int MostDistrictsNamed = 5;
    private const string NoVoters = "The file has no voters.";

    /// <summary>Works out what <see cref="ImportAsync"/> would do, and stores nothing.</summary>
    public async Task<RollPreview> PreviewAsync(
        Actor actor,
        int electionId,
        IReadOnlyList<VoterRow> rows,
        RollChoices choices,
        CancellationToken cancel = default
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync(cancel);
        var election = await db.ReadElectionWithBudgetsAsync(electionId);
        if (election is null || rows.Count == 0)
        {
            return new RollPreview(ImportPlan.Refused([new RowProblem(RollReport.WholeFile, NoVoters)]));
        }

        var match = await MatchAsync(db, electionId, rows, choices, cancel);
        var voted = await WhoHasVoted.ReadAsync(db, election, cancel);
        return RollAssessment.Of(election, election.RollVersion, match, choices, voted).Preview;
    }

    /// <param name="shown">
    /// The plan that the organiser has seen and confirmed. Without one, only a file that takes nothing away goes in.
    /// </param>
    /// <exception cref="PartlyImportedException">It went in parts, and stopped between two.</exception>
    public async Task<RollReport> ImportAsync(
        Actor actor,
        int electionId,
        IReadOnlyList<VoterRow> rows,
        RollChoices? choices = null,
        ImportPlan? shown = null,
        IProgress<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        choices ??= new RollChoices();
        if (rows.Count == 0)
        {
            return RollReport.Refused([NoVoters]);
        }

        var file = new RollFile(rows, choices.File);
        var early = await MatchBeforeLockAsync(electionId, rows, choices, cancel);
        progress?.Report(RollWriter.ProgressAtStart);

        IReadOnlyList<RowProblem> rowProblems = [];
        var outcome = await DraftToImportInPartsAsync(electionId, early.Match, early.RollVersion) is { } draft
            ? await ImportInPartsAsync(draft)
            : await changes.ApplyAsync(electionId, actor, Outcome.Refused<string>, ImportUnderLockAsync);
        if (outcome.Succeeded)
        {
            return new RollReport(outcome.Value, Problems: []);
        }

        return rowProblems.Count > 0
            ? new RollReport(Summary: null, rowProblems)
            : RollReport.Refused(outcome.Problems);

        async Task<Outcome<string>> ImportUnderLockAsync(ElectionChange change)
        {
            // The import's own lock has raised the version by one.
            var election = change.Election;
            var rollVersion = election.RollVersion - 1;
            var match =
                early.RollVersion == rollVersion
                    ? early.Match
                    : await MatchAsync(change.Db, electionId, rows, choices, cancel);
            var plan = await PlanAsync(change.Db, election, rollVersion, match);
            if (!plan.Succeeded)
            {
                return plan.With<string>(null);
            }

            new RollWriter(change.Db, electionId, RollPart.WholeOf(plan.Value), progress, cancel).Write();
            await change.Db.AddLookAlikesAsync(electionId, plan.Value.TwoPeople);
            await PartedImport.FinishAsync(change, file, plan.Value);
            return Outcome.Of(SummaryOf(election, plan.Value));
        }

        async Task<Outcome<string>> ImportInPartsAsync(Election election)
        {
            await using var db = await databases.CreateDbContextAsync(cancel);
            var plan = await PlanAsync(db, election, election.RollVersion, early.Match);
            if (!plan.Succeeded)
            {
                return plan.With<string>(null);
            }

            var written = await parted.WriteAsync(election, actor, file, plan.Value, progress);
            return written.With(SummaryOf(election, plan.Value));
        }

        async Task<Outcome<RollPlan>> PlanAsync(PortalDb db, Election election, long rollVersion, RollMatch match)
        {
            var voted = await WhoHasVoted.ReadAsync(db, election, cancel);
            var (preview, plan) = RollAssessment.Of(election, rollVersion, match, choices, voted);
            rowProblems = preview.Plan.Problems;
            return Objection(preview.Plan, shown) is { } objection
                ? Outcome.Refused<RollPlan>(objection)
                : Outcome.Of(plan!);
        }

        string SummaryOf(Election election, RollPlan plan) =>
            plan.Effects.Report + RemarkOnUnknownDistricts(election, rows);
    }

    private static string? Objection(ImportPlan plan, ImportPlan? shown)
    {
        if (shown is not null && shown.Fingerprint != plan.Fingerprint)
        {
            return ImportPlan.Outdated;
        }

        if (!plan.CanGoAhead)
        {
            return "The file raises questions that must be answered first.";
        }

        return shown is null && plan.Loss is not null ? $"This needs a confirmation: {plan.Action}." : null;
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
    private async Task<(RollMatch Match, long RollVersion)> MatchBeforeLockAsync(
        int electionId,
        IReadOnlyList<VoterRow> rows,
        RollChoices choices,
        CancellationToken cancel
    )
    {
        await using var db = await databases.CreateDbContextAsync(cancel);
        var election = db.Elections.Where(row => row.Id == electionId);
        var rollVersion = await election.Select(row => row.RollVersion).SingleOrDefaultAsync(cancel);
        return (await MatchAsync(db, electionId, rows, choices, cancel), rollVersion);
    }

    /// <summary>
    /// Only a draft, where nobody signs in or votes on a roll that is half written. Null to import in one transaction.
    /// </summary>
    private async Task<Election?> DraftToImportInPartsAsync(int electionId, RollMatch match, long rollVersion)
    {
        await using var db = await databases.CreateDbContextAsync();
        var isLarge = Math.Max(match.Places, match.Roll.Voters.Count) > PartPace.FewRows;
        if (!isLarge || !await db.MustWorkInPartsAsync(clock.GetUtcNow()))
        {
            return null;
        }

        var election = await db.ReadElectionWithBudgetsAsync(electionId);
        return election?.State == ElectionState.Draft && election.RollVersion == rollVersion ? election : null;
    }

    private static async Task<RollMatch> MatchAsync(
        PortalDb db,
        int electionId,
        IReadOnlyList<VoterRow> rows,
        RollChoices choices,
        CancellationToken cancel
    ) => new(await StoredRoll.ReadAsync(db, electionId, cancel), [.. rows.Select(Clean)], choices);

    private static string RemarkOnUnknownDistricts(Election election, IReadOnlyList<VoterRow> rows)
    {
        if (Districts.Of(election).Count == 0)
        {
            return "";
        }

        var inFile = rows.Select(row => row.District).OfType<string>().Distinct();
        var unknown = inFile.Where(name => Districts.Named(election, name) is null).Take(MostDistrictsNamed).ToList();
        if (unknown.Count == 0)
        {
            return "";
        }

        return $" These districts have no budget, so check their spelling: {string.Join(", ", unknown)}.";
    }
}
