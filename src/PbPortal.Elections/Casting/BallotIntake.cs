using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Casting;

/// <summary>
/// Takes ballots. One thread commits those that are waiting as a group, since a commit costs about the same for one
/// ballot as for hundreds. A voter hears back only after the commit that holds her own ballot.
/// </summary>
internal sealed partial class BallotIntake : IDisposable
{
    public const int Capacity = 2048;

    /// <summary>
    /// A ballot that waited longer is turned away, so that a stuck database gives answers and not a silent queue.
    /// </summary>
    private const int LongestWaitMilliseconds = 3000;

    private readonly BlockingCollection<Waiting> _queue = new(Capacity);
    private readonly IDbContextFactory<PortalDb> _databases;
    private readonly TimeProvider _clock;
    private readonly CastingMetrics _metrics;
    private readonly ILogger _log;
    private readonly GroupWriter _writer;
    private readonly int _groupSize;
    private readonly Thread _thread;

    public BallotIntake(
        IDbContextFactory<PortalDb> databases,
        TimeProvider clock,
        IOptions<PortalOptions> portal,
        IOptions<MailOptions> mail,
        CastingMetrics metrics,
        ILogger<BallotIntake> log
    )
    {
        (_databases, _clock, _metrics, _log) = (databases, clock, metrics, log);
        _writer = new GroupWriter(mail.Value.IsConfigured);
        _groupSize = portal.Value.BallotsPerCommit;
        _thread = new Thread(Drain) { IsBackground = true, Name = "Ballot intake" };
        _thread.UnsafeStart();
    }

    public bool LastCommitFailed { get; private set; }

    /// <summary>Checks and stores a ballot. The deadline is judged by the moment of this call.</summary>
    public async Task<CastStatus> CastAsync(CastRequest request)
    {
        var waiting = new Waiting(new ArrivedBallot(request, _clock.GetUtcNow()), Environment.TickCount64);
        var status = BallotRules.FaultInShape(request.Shares)
            ?? (_queue.TryAdd(waiting) ? await waiting.Answer.Task : CastStatus.Busy);
        _metrics.Answered(status);
        return status;
    }

    /// <summary>Finishes the ballots that are waiting.</summary>
    public void Dispose()
    {
        _queue.CompleteAdding();
        _thread.Join();
    }

    private void Drain()
    {
        foreach (var first in _queue.GetConsumingEnumerable())
        {
            var group = new List<Waiting>();
            var next = first;
            do
            {
                if (Environment.TickCount64 - next.Since > LongestWaitMilliseconds)
                {
                    next.Answer.SetResult(CastStatus.Busy);
                }
                else
                {
                    group.Add(next);
                }
            } while (group.Count < _groupSize && _queue.TryTake(out next));

            // Instances that share a database take their row locks in one order, so they cannot deadlock.
            // The sort also keeps the order of arrival out of the order of storage.
            Commit([
                .. group
                    .OrderBy(waiting => waiting.Ballot.Request.Pass.VoterId)
                    .ThenBy(waiting => waiting.Ballot.Request.BudgetId),
            ]);
        }
    }

    private void Commit(Waiting[] group)
    {
        if (group.Length == 0)
        {
            return;
        }

        try
        {
            using var db = _databases.CreateDbContext();
            var statuses = _writer.Commit(db, [.. group.Select(waiting => waiting.Ballot)]);
            LastCommitFailed = false;
            _metrics.Committed(group.Length);
            foreach (var (waiting, status) in group.Zip(statuses))
            {
                waiting.Answer.SetResult(status);
            }
        }
        catch (Exception failure) when (group.Length > 1 && !DatabaseFaults.IsOutage(failure))
        {
            // One ballot may be at fault, and must not take the others with it.
            Commit(group[..(group.Length / 2)]);
            Commit(group[(group.Length / 2)..]);
        }
        catch (Exception failure)
        {
            LastCommitFailed = true;
            LogFailure(group.Length, failure);
            Array.ForEach(group, waiting => waiting.Answer.SetResult(CastStatus.Unconfirmed));
        }
    }

    [LoggerMessage(LogLevel.Error, "{Count} ballots could not be confirmed. Their voters were asked to try again.")]
    private partial void LogFailure(int count, Exception failure);

    private sealed record Waiting(ArrivedBallot Ballot, long Since)
    {
        public TaskCompletionSource<CastStatus> Answer { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
