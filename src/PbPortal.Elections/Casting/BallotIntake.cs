using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Messages;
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

    private readonly BlockingCollection<QueuedBallot> _queue = new(Capacity);
    private readonly IDbContextFactory<PortalDb> _databases;
    private readonly TimeProvider _clock;
    private readonly CastingMetrics _metrics;
    private readonly ILogger _log;
    private readonly BallotWriter _writer;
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
        _databases = databases;
        _clock = clock;
        _metrics = metrics;
        _log = log;
        _writer = new BallotWriter(sendsMail: mail.Value.IsConfigured);
        _groupSize = portal.Value.BallotsPerCommit;
        _thread = new Thread(CommitUntilDisposed) { IsBackground = true, Name = "Ballot intake" };
        _thread.UnsafeStart();
    }

    public bool LastCommitFailed { get; private set; }

    /// <summary>Checks and stores a ballot. The deadline is judged by the moment of this call.</summary>
    public async Task<CastStatus> CastAsync(CastRequest request)
    {
        var ballot = new ArrivedBallot(request, _clock.GetUtcNow());
        var status = BallotRules.FaultInShape(request.Shares) ?? await QueueAsync(ballot);
        _metrics.Answered(status);
        return status;
    }

    /// <summary>Finishes the ballots that are waiting.</summary>
    public void Dispose()
    {
        _queue.CompleteAdding();
        _thread.Join();
    }

    private Task<CastStatus> QueueAsync(ArrivedBallot ballot)
    {
        var queued = new QueuedBallot(ballot, Environment.TickCount64);
        return _queue.TryAdd(queued) ? queued.Answer.Task : Task.FromResult(CastStatus.Busy);
    }

    private void CommitUntilDisposed()
    {
        foreach (var first in _queue.GetConsumingEnumerable())
        {
            // Instances that share a database take their row locks in one order, so they cannot deadlock.
            // The sort also keeps the order of arrival out of the order of storage.
            var group = TakeGroup(first)
                .OrderBy(queued => queued.Ballot.Request.Pass.VoterId)
                .ThenBy(queued => queued.Ballot.Request.BudgetId)
                .ToArray();
            if (group.Length > 0)
            {
                Commit(group);
            }
        }
    }

    /// <summary>This ballot and those behind it in the queue, less any that have waited too long.</summary>
    private List<QueuedBallot> TakeGroup(QueuedBallot first)
    {
        var group = new List<QueuedBallot>();
        var next = first;
        do
        {
            if (Environment.TickCount64 - next.QueuedAt > LongestWaitMilliseconds)
            {
                next.Answer.SetResult(CastStatus.Busy);
            }
            else
            {
                group.Add(next);
            }
        } while (group.Count < _groupSize && _queue.TryTake(out next));

        return group;
    }

    private void Commit(QueuedBallot[] group)
    {
        try
        {
            using var db = _databases.CreateDbContext();
            var statuses = _writer.Commit(db, [.. group.Select(queued => queued.Ballot)]);
            LastCommitFailed = false;
            _metrics.Committed(group.Length);
            foreach (var (queued, status) in group.Zip(statuses))
            {
                queued.Answer.SetResult(status);
            }
        }
        catch (Exception failure) when (group.Length > 1 && !DatabaseFaults.IsOutage(failure))
        {
            // One ballot may be at fault, and must not take the others with it.
            var half = group.Length / 2;
            Commit(group[..half]);
            Commit(group[half..]);
        }
        catch (Exception failure)
        {
            LastCommitFailed = true;
            LogFailure(group.Length, failure);
            foreach (var queued in group)
            {
                queued.Answer.SetResult(CastStatus.Unconfirmed);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "{Count} ballots could not be confirmed. Their voters were asked to try again.")]
    private partial void LogFailure(int count, Exception failure);

    private sealed record QueuedBallot(ArrivedBallot Ballot, long QueuedAt)
    {
        public TaskCompletionSource<CastStatus> Answer { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
