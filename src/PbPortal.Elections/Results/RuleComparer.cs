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
    PublishedResults results,
    Appraiser appraiser,
    ILogger<RuleComparer> log
)
{
    /// <summary>The rules that the public page compares with. They are counted first.</summary>
    public static readonly IReadOnlyList<Rule> PublicRules = [Rule.Mtc, Rule.Wm, Rule.Mes];

    public async Task RunDueAsync(CancellationToken stopping = default)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var due = await db.Set<StoredResult>()
            .Where(row => !row.IsCompared)
            .Select(row => row.ElectionId)
            .ToListAsync(stopping);
        foreach (var electionId in due)
        {
            if (await CompareElectionAsync(db, electionId, PublicRules, stopping))
            {
                await RefreshPagesAsync(electionId, isFinished: false);
            }
        }

        // The staff's page has every rule. It waits until every public page has its own.
        foreach (var electionId in due)
        {
            if (await CompareElectionAsync(db, electionId, Enum.GetValues<Rule>(), stopping))
            {
                await RefreshPagesAsync(electionId, isFinished: true);
            }
        }
    }

    private static Contest ReadContest(RecordArchive record, BudgetNumber number, Budget budget)
    {
        var file = record.Read(RecordLayout.Ballots(number.Value));
        CountMemory.ReleaseAfterStep(ballots: file.AsSpan().Count((byte)'\n'));
        var read = PbReader.Read(file);
        var ballots = read.File?.Ballots ?? throw new CountException($"{read.Problem}");
        CountMemory.ReleaseAfterStep(ballots.Count);
        return budget.ContestOf(ballots);
    }

    /// <summary>Raises the election's version, which makes every instance drop its cached pages.</summary>
    private Task<Outcome> RefreshPagesAsync(int electionId, bool isFinished)
    {
        return editor.ApplyAsync(Actor.System, electionId, "Compared", MarkIfFinishedAsync);

        async Task<Outcome> MarkIfFinishedAsync(ElectionChange change)
        {
            if (isFinished)
            {
                var result = change.Db.Set<StoredResult>().Where(row => row.ElectionId == electionId);
                await result.ExecuteUpdateAsync(set => set.SetProperty(row => row.IsCompared, true));
            }

            return Outcome.Done;
        }
    }

    /// <summary>False if the election or its record is gone.</summary>
    private async Task<bool> CompareElectionAsync(
        PortalDb db,
        int electionId,
        IReadOnlyList<Rule> rules,
        CancellationToken stopping
    )
    {
        var election = await db.WholeElections().AsNoTracking().SingleOrDefaultAsync(e => e.Id == electionId, stopping);
        if (election is null)
        {
            return false;
        }

        var zip = await db.RecordOfAsync(electionId, withAllBallots: true);
        if (zip is null || await results.UncachedAsync(election) is not { } published)
        {
            return false;
        }

        using var record = new RecordArchive(new MemoryStream(zip));
        foreach (var (place, budget) in election.Budgets.Index())
        {
            // Where too few voted, the record has no ballots.
            var number = BudgetNumber.OfPlace(place);
            if (!record.Has(RecordLayout.Ballots(number.Value)))
            {
                continue;
            }

            // The ballots are read only if a rule is still to be counted.
            var contest = new Lazy<Contest>(() => ReadContest(record, number, budget));
            foreach (var rule in rules.Where(rule => rule != election.Rule))
            {
                await CompareOnceAsync(election, number, contest, rule, stopping);
            }

            try
            {
                await appraiser.AppraiseAsync(published.Budgets[place], contest, stopping);
            }
            catch (CountException failure)
            {
                // The record's ballots cannot be read, and trying again would not change that.
                LogFailure(election.Rule, failure);
            }
        }

        return true;
    }

    /// <summary>Counts one budget by one rule and stores the outcome, unless that has been done.</summary>
    private async Task CompareOnceAsync(
        Election election,
        BudgetNumber number,
        Lazy<Contest> contest,
        Rule rule,
        CancellationToken stopping
    )
    {
        var place = number.Place;
        await using var db = await databases.CreateDbContextAsync(stopping);
        var stored = db.Set<StoredComparison>().Where(row => row.ElectionId == election.Id && row.Place == place);
        if (await stored.AnyAsync(row => row.Rule == rule, stopping))
        {
            return;
        }

        // A count cannot be interrupted, so it gets a thread of its own, which a shutdown does not wait for.
        var options = election.CountOptions(election.Budgets[place]) with { Rule = rule };
        var counting = Task.Factory.StartNew(
            () => Compare(contest, options),
            stopping,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var content = ResultFormat.Write(await counting.WaitAsync(stopping));
        if (contest.IsValueCreated)
        {
            CountMemory.ReleaseAfterStep(contest.Value.Ballots.Count);
        }

        await db.AddUnlessStoredAsync(
            new StoredComparison
            {
                ElectionId = election.Id,
                Place = place,
                Rule = rule,
                Form = ResultFormat.Current,
                Content = content,
            },
            stopping
        );
    }

    private Comparison Compare(Lazy<Contest> contest, CountOptions options)
    {
        try
        {
            var count = Counter.Count(contest.Value, options);
            return new Comparison(options.Rule, MeasuredWinners.Of(contest.Value, count), Refusal: null);
        }
        catch (CountException refusal)
        {
            return new Comparison(options.Rule, Winners: null, refusal.Message);
        }
        catch (Exception failure)
        {
            // A count is a pure function, so trying again would fail again.
            LogFailure(options.Rule, failure);
            return new Comparison(options.Rule, Winners: null, "The count failed. The server's log has the cause.");
        }
    }

    [LoggerMessage(LogLevel.Error, "A comparison with the rule {Rule} failed.")]
    private partial void LogFailure(Rule rule, Exception failure);
}
