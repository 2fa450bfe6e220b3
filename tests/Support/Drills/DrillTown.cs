using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Storage;
using PbPortal.Web.Hosting;

namespace PbPortal.Tests;

/// <summary>
/// An open election with 160 projects for the drills, and a view of its database from outside the server.
/// </summary>
internal sealed class DrillTown : IAsyncDisposable
{
    public const string Home = "/e/drill";

    private const int Projects = 160;

    private readonly TempFolder _folder = new();
    private readonly WebApplication _services;
    private readonly Random _random;
    private Election _election = null!;

    private DrillTown(int seed, string? postgres)
    {
        _random = new Random(seed);
        Settings = new() { [PortalSettings.DataKey] = _folder.Path, ["Portal:Postgres"] = postgres ?? "" };
        _services = PortalHost.Build(Settings);
    }

    public Dictionary<string, string?> Settings { get; }

    public Budget Budget => _election.Budgets[0];

    public int ElectionId => _election.Id;

    public static async Task<DrillTown> CreateAsync(int seed, string? postgres = null)
    {
        var town = new DrillTown(seed, postgres);
        await town.Get<DatabaseStart>().PrepareAsync();
        await town.OpenElectionAsync();
        return town;
    }

    /// <summary>Opens an election, which the other members are about from now on.</summary>
    public async Task OpenElectionAsync(string slug = "drill")
    {
        var budget = new Budget
        {
            Name = "Whole city",
            Amount = 6_000_000_00,
            ExpectedVoters = 100_000,
        };
        budget.Projects.AddRange(Enumerable.Range(1, Projects).Select(NewProject));
        var now = DateTimeOffset.UtcNow;
        _election = new Election
        {
            Slug = slug,
            Title = "Drill",
            OpensAt = now,
            ClosesAt = now.AddDays(1),
            State = ElectionState.Open,
            Budgets = { budget },
        };
        await using var db = OpenDb();
        db.Add(_election);
        await db.SaveChangesAsync();
        Get<ElectionCatalog>().Invalidate();
    }

    public PortalDb OpenDb() => Get<IDbContextFactory<PortalDb>>().CreateDbContext();

    /// <summary>People with an access code and their minds made up, who have not yet come to the portal.</summary>
    public async Task<List<HttpVoter>> AddVotersAsync(int count)
    {
        var codes = await Get<AccessCodes>()
            .IssueAsync(Actor.System, _election.Id, count, district: null, allDistricts: false);
        return [.. codes.Value.Select(issued => new HttpVoter(issued.VoterId, issued.Code, Budget.Id, NextBallot()))];
    }

    /// <summary>Writes the rows of voters who have cast already, without going through the server.</summary>
    public async Task StoreBallotsAsync(int count)
    {
        for (var left = count; left > 0; left -= 100_000)
        {
            var voters = await AddVotersAsync(Math.Min(left, 100_000));
            await using var db = OpenDb();
            await using var transaction = await db.Database.BeginTransactionAsync();
            using var tables = new CastingStatements(db);
            foreach (var voter in voters)
            {
                var pass = new VoterPass(voter.VoterId, default, Channels.AccessCode);
                var request = new CastRequest(_election.Id, Budget.Id, pass, ReceiptCode.New(), 0, voter.Shares);
                var key = request.Code.BallotKey(voter.VoterId, Budget.Id);
                tables.TryAddFirstBallot(
                    request,
                    _election.DayOf(_election.OpensAt),
                    key,
                    PackedShares.Pack(voter.Shares)
                );
            }

            await transaction.CommitAsync();
        }
    }

    public Task MoveDeadlineAsync(DateTimeOffset deadline) =>
        Get<ElectionEditor>()
            .ApplyAsync(Actor.System, _election.Id, "Moved the deadline", change =>
            {
                change.Election.ClosesAt = deadline;
                return change.Announce(PublicChangeKind.DeadlineMoved, "A drill", deadline: deadline);
            });

    public async Task<Election> ElectionAsync()
    {
        await using var db = OpenDb();
        return await db.Elections.AsNoTracking().SingleAsync(election => election.Id == ElectionId);
    }

    public Task WaitUntilSealedAsync() =>
        Eventually.TrueAsync(
            async () => await ElectionAsync() is { State: ElectionState.Published, IsSealed: true },
            "publication and sealing",
            pauseMilliseconds: 5
        );

    /// <summary>
    /// Throws unless each voter who was told that her ballot was cast has it stored just as she cast it, and the
    /// ballots, trackers and voters marked as having voted are as many. Returns that number.
    /// </summary>
    public async Task<int> AuditAsync(IEnumerable<HttpVoter> voters)
    {
        await using var db = OpenDb();
        await using var snapshot = await db.BeginSnapshotAsync();
        var ballots = await db
            .Ballots.AsNoTracking()
            .Where(ballot => ballot.BudgetId == Budget.Id)
            .ToDictionaryAsync(ballot => Convert.ToHexString(ballot.Key), ballot => ballot.Choices);
        var voted = (
            await db.Participations.Where(row => row.BudgetId == Budget.Id).Select(row => row.VoterId).ToListAsync()
        ).ToHashSet();
        var trackers = await db.Trackers.CountAsync(row => row.BudgetId == Budget.Id);
        Drill.Require(
            ballots.Count == voted.Count && trackers == voted.Count,
            $"{ballots.Count} ballots, {trackers} trackers and {voted.Count} voters."
        );

        bool IsStoredAsCast(HttpVoter voter)
        {
            var key = Convert.ToHexString(voter.ReceiptCode!.BallotKey(voter.VoterId, Budget.Id));
            return voted.Contains(voter.VoterId)
                && ballots.TryGetValue(key, out var stored)
                && stored.SequenceEqual(PackedShares.Pack(voter.Shares));
        }

        var lost = voters.Count(voter => voter.WasAcknowledged && !IsStoredAsCast(voter));
        Drill.Require(lost == 0, $"{lost} acknowledged ballots are missing or changed.");
        return ballots.Count;
    }

    public async ValueTask DisposeAsync()
    {
        await _services.DisposeAsync();
        _folder.Dispose();
    }

    private Project NewProject(int number) =>
        new()
        {
            Code = $"{number}",
            Name = $"Trees, benches and a safer crossing at stop {number}",
            Description =
                $"Residents near stop {number} ask for shade, somewhere to sit "
                + "and a crossing that children can use alone on their way to school.",
            Category = $"Theme {number % 8}",
            Place = $"Street {number}",
            Cost = _random.Next(10, 600) * 1000_00L,
            Position = number,
        };

    private T Get<T>()
        where T : notnull => _services.Services.GetRequiredService<T>();

    /// <summary>
    /// One to eight projects, the earlier ones more popular, with uneven shares: nearly every ballot is different.
    /// </summary>
    private Share[] NextBallot()
    {
        var projects = Enumerable
            .Range(0, _random.Next(1, 9))
            .Select(_ => (int)(Math.Pow(_random.NextDouble(), 2) * Projects))
            .Distinct()
            .ToList();
        var cents = Coin.Scale(projects.ConvertAll(_ => (long)_random.Next(1, 20)));
        return [.. projects.Zip(cents, (place, share) => new Share(Budget.Projects[place].Id, share))];
    }
}
