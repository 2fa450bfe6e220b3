using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Casting;

/// <summary>
/// The two numbers of people that anyone may see while voting goes on: how many have voted, and how many may.
/// </summary>
internal sealed class Headcounts(IDbContextFactory<PortalDb> databases)
{
    private readonly ConcurrentDictionary<int, Recent<int>> _turnouts = new();
    private readonly ConcurrentDictionary<int, Recent<List<Group>>> _rolls = new();

    /// <summary>The voters who have voted on at least one budget, online or on paper.</summary>
    public ValueTask<int> TurnoutAsync(Election election) =>
        _turnouts
            .GetOrAdd(election.Id, _ => new())
            .GetAsync(async () =>
            {
                var budgets = election.Budgets.Select(budget => budget.Id).ToList();
                await using var db = await databases.CreateDbContextAsync();
                return await db.Set<Participation>()
                    .Where(row => budgets.Contains(row.BudgetId))
                    .Select(row => row.VoterId)
                    .Distinct()
                    .CountAsync();
            });

    /// <summary>
    /// The organiser's estimate of a budget's voters, or else the size of its roll. Null where people enrol as they
    /// come.
    /// </summary>
    public async ValueTask<int?> ExpectedVotersAsync(Election election, Budget budget)
    {
        if (
            budget.ExpectedVoters > 0
            || election.IsImported
            || election.Admits(Channels.AnyEmail | Channels.CitySignIn)
        )
        {
            return budget.ExpectedVoters > 0 ? budget.ExpectedVoters : null;
        }

        var roll = await _rolls
            .GetOrAdd(election.Id, _ => new())
            .GetAsync(async () =>
            {
                await using var db = await databases.CreateDbContextAsync();
                return await db.Set<Voter>()
                    .Where(voter => voter.ElectionId == election.Id && !voter.IsRemoved)
                    .GroupBy(voter => new { voter.District, voter.AllDistricts })
                    .Select(voters => new Group(voters.Key.District, voters.Key.AllDistricts, voters.Count()))
                    .ToListAsync();
            });
        var admitted = roll.Where(group => Districts.Admit(budget, group.District, group.AllDistricts))
            .Sum(group => group.Size);
        return admitted > 0 ? admitted : null;
    }

    private sealed record Group(string? District, bool AllDistricts, int Size);

    /// <summary>
    /// A count that is kept for a hundred times as long as it took, and at least a second. So a village's is fresh, and
    /// a capital's takes a hundredth of one core at most. While one request counts again, the others get the last
    /// count.
    /// </summary>
    private sealed class Recent<T>
    {
        private const int Patience = 100;
        private const int LeastMilliseconds = 1000;
        private const int MostMilliseconds = 30_000;

        private readonly Lock _gate = new();
        private Task<T>? _last;
        private Task<T>? _next;
        private long _freshUntil;

        public ValueTask<T> GetAsync(Func<Task<T>> count)
        {
            lock (_gate)
            {
                if (_next is { IsCompletedSuccessfully: true })
                {
                    _last = _next;
                }

                if (_next is { IsCompleted: false })
                {
                    return new(_last ?? _next);
                }

                var fresh = _last is not null && Environment.TickCount64 < Interlocked.Read(ref _freshUntil);
                return new(fresh ? _last! : _next = Task.Run(() => TimeAsync(count)));
            }
        }

        private async Task<T> TimeAsync(Func<Task<T>> count)
        {
            var start = Environment.TickCount64;
            var counted = await count();
            var end = Environment.TickCount64;
            Interlocked.Exchange(
                ref _freshUntil,
                end + Math.Clamp((end - start) * Patience, LeastMilliseconds, MostMilliseconds)
            );
            return counted;
        }
    }
}
