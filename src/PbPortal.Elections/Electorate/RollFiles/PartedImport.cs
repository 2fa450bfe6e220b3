using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Writes a large file into a draft's roll in short transactions, so that SQLite can take other elections' ballots in
/// between. While it is an <see cref="UnfinishedImport"/>, the draft cannot be opened.
/// </summary>
internal sealed class PartedImport(RollChanges changes)
{
    public const string Unfinished =
        "A large import of voters is not finished. If it is no longer running, import the same file again, "
        + "or a file of the whole roll.";

    private const string Interrupted = "Someone changed this election's voters during the import.";

    public static Task<bool> IsUnfinishedAsync(PortalDb db, Election election) =>
        election.HasNoRoll() ? Task.FromResult(false) : RowsOf(db, election.Id).AnyAsync();

    /// <summary>For the end of every import. An addition finishes only an earlier try of its own.</summary>
    public static async Task FinishAsync(ElectionChange change, RollFile file, RollPlan plan)
    {
        var finished = RowsOf(change.Db, change.Election.Id);
        if (file.Kind == RollFileKind.Additions && await finished.AnyAsync())
        {
            var hash = file.Hash();
            finished = finished.Where(row => row.FileHash == hash);
        }

        await finished.ExecuteDeleteAsync();
        change.Audit("Imported voters", "Roll", after: plan.Effects.Report);
    }

    /// <param name="draft">As it was when the plan was made.</param>
    /// <exception cref="PartlyImportedException">It stopped after some rows were stored.</exception>
    public async Task<Outcome> WriteAsync(
        Election draft,
        Actor actor,
        RollFile file,
        RollPlan plan,
        IProgress<double>? progress
    )
    {
        var hash = file.Hash();
        var parts = new RollParts(plan);
        var rollVersion = draft.RollVersion;
        var outcome = await ApplyAsync(ImportPlan.Outdated, async change =>
        {
            Write(change, parts.First);
            await change.Db.AddLookAlikesAsync(draft.Id, plan.TwoPeople);
            if (!await RowsOf(change.Db, draft.Id).AnyAsync(row => row.FileHash == hash))
            {
                change.Db.Add(new UnfinishedImport { ElectionId = draft.Id, FileHash = hash });
            }

            change.Audit("Began to import voters", "Roll");
        });

        var pace = new PartPace();
        var isFinished = false;
        while (outcome.Succeeded && !isFinished)
        {
            await WriteNextPartAsync();
            progress?.Report(RollWriter.ProgressAtStart + (RollWriter.ProgressByWriting * parts.Progress));
            await pace.MakeRoomAsync();
        }

        return outcome;

        async Task WriteNextPartAsync()
        {
            try
            {
                outcome = await ApplyAsync(Interrupted, change =>
                {
                    Write(change, parts.Next(pace.Rows));
                    isFinished = parts.AreHandedOut;
                    return isFinished ? FinishAsync(change, file, plan) : Task.CompletedTask;
                });
            }
            catch (Exception failure) when (DatabaseFaults.IsOutage(failure))
            {
                throw new PartlyImportedException("The database was busy or full.", failure);
            }

            if (!outcome.Succeeded)
            {
                throw new PartlyImportedException(string.Join(' ', outcome.Problems));
            }
        }

        Task<Outcome> ApplyAsync(string ifChanged, Func<ElectionChange, Task> write) =>
            changes.ApplyAsync(
                draft.Id,
                actor,
                problem => Outcome.Refused(problem),
                async change =>
                {
                    // Each part's own lock raises the version by one.
                    rollVersion++;
                    if (change.Election.RollVersion != rollVersion || change.Election.State != ElectionState.Draft)
                    {
                        return Outcome.Refused(ifChanged);
                    }

                    await write(change);
                    return Outcome.Done;
                }
            );
    }

    private static IQueryable<UnfinishedImport> RowsOf(PortalDb db, int electionId) =>
        db.Set<UnfinishedImport>().Where(row => row.ElectionId == electionId);

    /// <summary>It cannot be cancelled: once begun, it is best finished.</summary>
    private static void Write(ElectionChange change, RollPart part) =>
        new RollWriter(change.Db, change.Election.Id, part, progress: null, CancellationToken.None).Write();
}
