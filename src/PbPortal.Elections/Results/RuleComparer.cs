using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Counting;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>
/// Counts the ballots in each published record by the other rules. Every outcome, a refusal too, is stored as it comes,
/// so a restart goes on from there and no count is tried twice.
/// </summary>
internal sealed partial class RuleComparer(
    IDbContextFactory<PortalDb> databases,
    ElectionEditor editor,
    ILogger<RuleComparer> log
)
{
    /// <summary>The rules that the public page compares with. They are counted first.</summary>
    public static readonly IReadOnlyList<Rule> PublicRules = [Rule.Wm, Rule.Mes];

    public async Task RunDueAsync(CancellationToken stopping = default)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var due = await db.Set<StoredResult>()
            .Where(row => !row.IsCompared)
            .Select(row => row.ElectionId)
            .ToListAsync(stopping);
        foreach (var forStaff in (bool[])[false, true])
        {
            foreach (var id in due)
            {
                if (
                    await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(e => e.Id == id, stopping)
                        is { } election
                    && await db.RecordOfAsync(id, withAllBallots: true) is { } zip
                )
                {
                    using var record = new RecordArchive(new MemoryStream(zip));
                    await CompareAsync(election, record, forStaff ? Enum.GetValues<Rule>() : PublicRules, stopping);
                    await ShowAsync(id, finished: forStaff);
                }
            }
        }
    }

    /// <summary>Raises the election's version, which makes every instance drop its cached pages.</summary>
    private Task<Outcome> ShowAsync(int electionId, bool finished) =>
        editor.ApplyAsync(Actor.System, electionId, "Compared", async change =>
        {
            if (finished)
            {
                await change
                    .Db.Set<StoredResult>()
                    .Where(row => row.ElectionId == electionId)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsCompared, true));
            }

            return Outcome.Done;
        });

    private async Task CompareAsync(
        Election election,
        RecordArchive record,
        IReadOnlyList<Rule> rules,
        CancellationToken stopping
    )
    {
        foreach (
            var (place, budget) in election
                .Budgets.Index()
                .Where(budget => record.Has(RecordLayout.Ballots(budget.Index + 1)))
        )
        {
            var contest = new Lazy<Contest>(() =>
            {
                var read = PbReader.Read(record.Read(RecordLayout.Ballots(place + 1)));
                return Recorded
                    .Rules(budget)
                    .ContestOf(read.File?.Ballots ?? throw new CountException($"{read.Problem}"));
            });
            foreach (var rule in rules.Where(rule => rule != election.Rule))
            {
                await using var db = await databases.CreateDbContextAsync(stopping);
                if (
                    await db.Set<StoredComparison>()
                        .AnyAsync(
                            row => row.ElectionId == election.Id && row.Place == place && row.Rule == rule,
                            stopping
                        )
                )
                {
                    continue;
                }

                // A count cannot be interrupted, so it gets a thread of its own, which a shutdown does not wait for.
                var counting = Task.Factory.StartNew(
                    () => Compare(contest, election.Counting() with { Rule = rule }),
                    stopping,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
                var content = StoredForm.Write(await counting.WaitAsync(stopping));
                db.Add(
                    new StoredComparison
                    {
                        ElectionId = election.Id,
                        Place = place,
                        Rule = rule,
                        Form = StoredForm.Current,
                        Content = content,
                    }
                );
                try
                {
                    await db.SaveChangesAsync(stopping);
                }
                catch (DbUpdateException failure) when (DatabaseFaults.IsDuplicate(failure))
                {
                    // Another instance stored the same outcome first.
                }
            }
        }
    }

    private Comparison Compare(Lazy<Contest> contest, CountOptions options)
    {
        try
        {
            return new Comparison(
                options.Rule,
                Alternative.Of(contest.Value, Counter.Count(contest.Value, options)),
                null
            );
        }
        catch (CountException refusal)
        {
            return new Comparison(options.Rule, null, refusal.Message);
        }
        catch (Exception failure)
        {
            // A count is a pure function, so trying again would fail again.
            LogFailure(options.Rule, failure);
            return new Comparison(options.Rule, null, "The count failed. The server's log has the cause.");
        }
    }

    [LoggerMessage(LogLevel.Error, "A comparison with the rule {Rule} failed.")]
    private partial void LogFailure(Rule rule, Exception failure);
}
