using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Paper;

/// <summary>
/// The ballots inside a batch. Only the clerk who started the batch can read or change them, whatever roles others
/// hold. The audit log gets totals and sheet numbers, never marks.
/// </summary>
internal sealed class PaperEntry(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    PaperWindow window
)
{
    public const int Shown = 15;

    /// <summary>An import is one transaction, which holds up online voters on SQLite.</summary>
    public const int LargestBatch = 10_000;

    /// <summary>Her latest ballots, or the one with this number. None once they have been counted.</summary>
    public async Task<IReadOnlyList<EnteredBallot>> ReadAsync(
        Actor actor,
        int electionId,
        int batchId,
        string? number = null
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        await using var db = await databases.CreateDbContextAsync();
        var own = db.BatchesOf(electionId).Where(batch => batch.Id == batchId && batch.ClerkId == actor.StaffId);
        var wanted = VoterText.Line(number);
        var ballots = await db.Set<PaperBallot>()
            .AsNoTracking()
            .Where(ballot => ballot.BatchId == batchId && own.Any() && (wanted == null || ballot.Number == wanted))
            .Where(_ => db.Elections.Any(e => e.Id == electionId && e.State != ElectionState.Published))
            .OrderByDescending(ballot => ballot.Number!.Length)
            .ThenByDescending(ballot => ballot.Number)
            .Take(Shown)
            .ToListAsync();
        return ballots.ConvertAll(ballot => new EnteredBallot(
            ballot.Number!,
            ballot.Marks!,
            Shares.Unpack(ballot.Choices)
        ));
    }

    /// <summary>Stores a typed ballot, and returns the number to write on its sheet.</summary>
    public async Task<Outcome<string>> AddAsync(Actor actor, int electionId, int batchId, string? typed)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        var read = await ReadTypedAsync(actor, electionId, batchId, typed);
        var outcome = !read.Succeeded ? read : await ChangeAsync(actor, electionId, batchId, null, (db, batch) =>
            {
                if (batch.Fingerprint is not null || batch.Ballots + batch.Spoiled >= LargestBatch)
                {
                    return Task.FromResult(
                        Outcome.Refused(
                            $"This batch {(batch.Fingerprint is null ? "is full" : "came from a file")}. Start another."
                        )
                    );
                }

                (read.Value.BatchId, read.Value.Number) = (
                    batchId,
                    (++batch.LastNumber).ToString(CultureInfo.InvariantCulture)
                );
                Tally(batch, db.Add(read.Value).Entity, 1);
                return Task.FromResult(Outcome.Done);
            });
        return outcome.With(outcome.Succeeded ? read.Value.Number : null);
    }

    public async Task<Outcome> CorrectAsync(Actor actor, int electionId, int batchId, string number, string? typed)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        var read = await ReadTypedAsync(actor, electionId, batchId, typed);
        return !read.Succeeded
            ? read
            : await ChangeBallotAsync(
                actor,
                electionId,
                batchId,
                number,
                "Corrected a paper ballot",
                (_, batch, ballot) =>
                {
                    (ballot.Marks, ballot.Choices) = (read.Value.Marks, read.Value.Choices);
                    Tally(batch, ballot, 1);
                }
            );
    }

    public async Task<Outcome> RemoveAsync(Actor actor, int electionId, int batchId, string number)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        return await ChangeBallotAsync(actor, electionId, batchId, number, "Removed a paper ballot", (db, _, ballot) =>
            db.Remove(ballot)
        );
    }

    /// <summary>
    /// Makes the file the whole content of the batch, so a corrected file replaces the last one. Returns no problems if
    /// it did.
    /// </summary>
    public async Task<IReadOnlyList<RowProblem>> ImportAsync(
        Actor actor,
        int electionId,
        int batchId,
        IReadOnlyList<PaperBallotRow> rows
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        if (await BudgetOfAsync(actor, electionId, batchId) is not var (election, budget))
        {
            return [new RowProblem(0, BatchQueries.NotHers)];
        }

        if (rows.Count is 0 or > LargestBatch)
        {
            return
            [
                new RowProblem(
                    0,
                    $"A batch holds from 1 to {LargestBatch:N0} ballots. Split a larger file over several batches."
                ),
            ];
        }

        var read = rows.Select(row => (row.Row, row.Number, Ballot: PaperMarks.ToBallot(election, budget, row.Marks)))
            .ToList();
        if (
            read.SelectMany(row => row.Ballot.Problems.Select(problem => new RowProblem(row.Row, problem))).ToList()
            is [_, ..] problems
        )
        {
            return problems;
        }

        var content = string.Join(
            '\n',
            read.Select(row => $"{row.Number} {Convert.ToHexString(row.Ballot.Value.Choices ?? [])}")
                .Order(StringComparer.Ordinal)
        );
        var outcome = await ChangeAsync(
            actor,
            electionId,
            batchId,
            ("Imported paper ballots", null),
            async (db, batch) =>
            {
                if (batch.Fingerprint is null && batch.Ballots + batch.Spoiled > 0)
                {
                    return Outcome.Refused(
                        "This batch holds typed ballots, which the file would replace. Start another batch for it."
                    );
                }

                await db.Set<PaperBallot>().Where(ballot => ballot.BatchId == batchId).ExecuteDeleteAsync();
                (batch.Ballots, batch.Spoiled, batch.Fingerprint) = (
                    0,
                    0,
                    SHA256.HashData(Encoding.UTF8.GetBytes(content))
                );
                using var insert = new Statement(
                    db,
                    """
                    INSERT INTO "PaperBallot" ("Id", "BudgetId", "BatchId", "Number", "Marks", "Choices") VALUES (@p0, @p1, @p2, @p3, @p4, @p5)
                    """
                );
                foreach (var (_, number, ballot) in read)
                {
                    insert.Execute(
                        ballot.Value.Id,
                        budget.Id,
                        batchId,
                        number,
                        ballot.Value.Marks,
                        ballot.Value.Choices
                    );
                    Tally(batch, ballot.Value, 1);
                }

                return await db.TwinOfAsync(batch) is { } twin ? Outcome.Refused(twin) : Outcome.Done;
            }
        );
        return [.. outcome.Problems.Select(problem => new RowProblem(0, problem))];
    }

    private static void Tally(PaperBatch batch, PaperBallot ballot, int by) =>
        (batch.Ballots, batch.Spoiled) = ballot.Choices is null
            ? (batch.Ballots, batch.Spoiled + by)
            : (batch.Ballots + by, batch.Spoiled);

    private async Task<(Election Election, Budget Budget)?> BudgetOfAsync(Actor actor, int electionId, int batchId)
    {
        await using var db = await databases.CreateDbContextAsync();
        var batch = await db.Set<PaperBatch>()
            .AsNoTracking()
            .SingleOrDefaultAsync(b => b.Id == batchId && b.ClerkId == actor.StaffId);
        var election = await catalog.GetAsync(electionId);
        return election?.Budgets.Find(budget => budget.Id == batch?.BudgetId) is { } found ? (election, found) : null;
    }

    private async Task<Outcome<PaperBallot>> ReadTypedAsync(Actor actor, int electionId, int batchId, string? typed)
    {
        if (await BudgetOfAsync(actor, electionId, batchId) is not var (election, budget))
        {
            return Outcome.Refused<PaperBallot>(BatchQueries.NotHers);
        }

        var marks = PaperMarks.Read(budget, typed);
        return marks.Succeeded ? PaperMarks.ToBallot(election, budget, marks.Value) : marks.With<PaperBallot>(null);
    }

    /// <summary>Takes the ballot out of its batch's totals, and leaves it to the change to put it back.</summary>
    private Task<Outcome> ChangeBallotAsync(
        Actor actor,
        int electionId,
        int batchId,
        string number,
        string action,
        Action<PortalDb, PaperBatch, PaperBallot> change
    ) => ChangeAsync(actor, electionId, batchId, (action, number), async (db, batch) =>
        {
            if (
                await db.Set<PaperBallot>()
                    .SingleOrDefaultAsync(ballot => ballot.BatchId == batchId && ballot.Number == number)
                is not { } found
            )
            {
                return Outcome.Refused($"This batch has no ballot {number}.");
            }

            Tally(batch, found, -1);
            change(db, batch, found);
            return Outcome.Done;
        });

    private Task<Outcome> ChangeAsync(
        Actor actor,
        int electionId,
        int batchId,
        (string Action, string? Number)? audit,
        Func<PortalDb, PaperBatch, Task<Outcome>> change
    ) => window.ChangeAsync(electionId, async (db, _, now) =>
        {
            if (await db.HoldBatchAsync(electionId, batchId) is not { } batch || batch.ClerkId != actor.StaffId)
            {
                return Outcome.Refused(BatchQueries.NotHers);
            }

            var before = batch.Totals();
            var outcome = batch.VoidReason is null ? await change(db, batch) : Outcome.Refused("This batch is void.");
            if (audit is var (action, number))
            {
                db.Add(
                    AuditEntry.Of(
                        actor,
                        now,
                        electionId,
                        action,
                        batch.Title() + (number is null ? "" : $", sheet {number}"),
                        before,
                        batch.Totals()
                    )
                );
            }

            return outcome;
        });
}
