using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Coins;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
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

    public static async Task<DrillTown> CreateAsync(int seed, string? postgres = null)
    {
        var town = new DrillTown(seed, postgres);
        await town.Get<DatabaseStart>().PrepareAsync();
        var budget = new Budget
        {
            Name = "Whole city",
            Amount = 6_000_000_00,
            ExpectedVoters = 100_000,
        };
        budget.Projects.AddRange(
            Enumerable
                .Range(1, Projects)
                .Select(i => new Project
                {
                    Code = $"{i}",
                    Name = $"Trees, benches and a safer crossing at stop {i}",
                    Description =
                        $"Residents near stop {i} ask for shade, somewhere to sit and a crossing that children can use alone on their way to school.",
                    Category = $"Theme {i % 8}",
                    Place = $"Street {i}",
                    Cost = town._random.Next(10, 600) * 1000_00L,
                    Position = i,
                })
        );
        var now = DateTimeOffset.UtcNow;
        town._election = new Election
        {
            Slug = "drill",
            Title = "Drill",
            OpensAt = now,
            ClosesAt = now.AddDays(1),
            State = ElectionState.Open,
            Budgets = { budget },
        };
        await using var db = town.OpenDb();
        db.Add(town._election);
        await db.SaveChangesAsync();
        town.Get<ElectionCatalog>().Refresh();
        return town;
    }

    public PortalDb OpenDb() => Get<IDbContextFactory<PortalDb>>().CreateDbContext();

    /// <summary>People with an access code and their minds made up, who have not yet come to the portal.</summary>
    public async Task<List<Citizen>> AddCitizensAsync(int count)
    {
        var codes = await Get<AccessCodes>()
            .IssueAsync(Actor.System, _election.Id, count, district: null, allDistricts: false);
        return [.. codes.Value.Select(issued => new Citizen(issued.VoterId, issued.Code, Budget.Id, NextBallot()))];
    }

    /// <summary>Writes the rows of voters who have cast already, without going through the server.</summary>
    public async Task StoreBallotsAsync(int count)
    {
        for (var left = count; left > 0; left -= 100_000)
        {
            var citizens = await AddCitizensAsync(Math.Min(left, 100_000));
            await using var db = OpenDb();
            await using var transaction = await db.Database.BeginTransactionAsync();
            using var tables = new CastingTables(db);
            foreach (var citizen in citizens)
            {
                var request = new CastRequest(
                    _election.Id,
                    Budget.Id,
                    new(citizen.VoterId, default, Channels.AccessCode),
                    ReceiptCode.New(),
                    0,
                    citizen.Shares
                );
                tables.TryAddFirstBallot(
                    request,
                    _election.DayOf(_election.OpensAt),
                    request.Code.BallotKey(citizen.VoterId, Budget.Id),
                    Shares.Pack(citizen.Shares)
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
        return await db.Elections.AsNoTracking().SingleAsync();
    }

    /// <summary>
    /// Throws unless each citizen who was told that her ballot was cast has it stored just as she cast it, and the
    /// ballots, trackers and voters marked as having voted are as many. Returns that number.
    /// </summary>
    public async Task<int> AuditAsync(IEnumerable<Citizen> citizens)
    {
        await using var db = OpenDb();
        await using var snapshot = await db.BeginSnapshotAsync();
        var ballots = await db
            .Ballots.AsNoTracking()
            .ToDictionaryAsync(ballot => Convert.ToHexString(ballot.Key), ballot => ballot.Choices);
        var voted = (await db.Participations.Select(row => row.VoterId).ToListAsync()).ToHashSet();
        var trackers = await db.Trackers.CountAsync();
        Drill.Require(
            ballots.Count == voted.Count && trackers == voted.Count,
            $"{ballots.Count} ballots, {trackers} trackers and {voted.Count} voters."
        );

        var lost = citizens.Count(citizen =>
            citizen.WasAcknowledged
            && !(
                voted.Contains(citizen.VoterId)
                && ballots.TryGetValue(
                    Convert.ToHexString(citizen.ReceiptCode!.BallotKey(citizen.VoterId, Budget.Id)),
                    out var stored
                )
                && stored.SequenceEqual(Shares.Pack(citizen.Shares))
            )
        );
        Drill.Require(lost == 0, $"{lost} acknowledged ballots are missing or changed.");
        return ballots.Count;
    }

    public async ValueTask DisposeAsync()
    {
        await _services.DisposeAsync();
        _folder.Dispose();
    }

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
