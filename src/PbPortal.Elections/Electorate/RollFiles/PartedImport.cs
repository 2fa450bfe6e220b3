using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Writes a large file into a draft's roll in short transactions, so that SQLite can take other elections' ballots in
/// between. Until the last of them, or a later import, the draft cannot be opened.
/// </summary>
internal sealed class PartedImport(RollChanges changes)
{
    public const string Finished = "Imported voters";
    public const string Unfinished =
        "A large import of voters is not finished. If it is no longer running, import the same file again.";

    private const string Begun = "Began to import voters";
    private const string Interrupted =
        "Someone changed this election's voters during the import, so only some of the file is in. "
        + "Import the same file again to finish.";

    public static async Task<bool> IsUnfinishedAsync(PortalDb db, int electionId)
    {
        var imports = db.AuditLog.Where(entry =>
            entry.ElectionId == electionId && (entry.Action == Begun || entry.Action == Finished)
        );
        return await imports.OrderBy(entry => entry.Id).Select(entry => entry.Action).LastOrDefaultAsync() == Begun;
    }

    /// <param name="draft">As it was when the plan was made.</param>
    public async Task<Outcome> WriteAsync(Election draft, Actor actor, RollPlan plan, IProgress<double>? progress)
    {
        var parts = new RollParts(plan);
        var rollVersion = draft.RollVersion;
        var outcome = await ApplyAsync(ImportPlan.Outdated, async change =>
        {
            Write(change, parts.First);
            await change.Db.AddLookAlikesAsync(draft.Id, plan.TwoPeople);
            change.Audit(Begun, "Roll");
        });

        var pace = new PartPace();
        var isFinished = false;
        while (outcome.Succeeded && !isFinished)
        {
            outcome = await ApplyAsync(Interrupted, change =>
            {
                Write(change, parts.Next(pace.Rows));
                isFinished = parts.AreHandedOut;
                if (isFinished)
                {
                    change.Audit(Finished, "Roll", after: plan.Effects.Report);
                }

                return Task.CompletedTask;
            });
            progress?.Report(RollWriter.ProgressAtStart + (RollWriter.ProgressByWriting * parts.Progress));
            await pace.MakeRoomAsync();
        }

        return outcome;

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

    /// <summary>It cannot be cancelled: once begun, it is best finished.</summary>
    private static void Write(ElectionChange change, RollPart part) =>
        new RollWriter(change.Db, change.Election.Id, part, progress: null, CancellationToken.None).Write();
}
