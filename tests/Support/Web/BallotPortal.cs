using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Tests;

/// <summary>
/// One portal for all the tests of a class. Each test adds an election of its own, and none moves the clock.
/// </summary>
public sealed class BallotPortal : IAsyncLifetime
{
    internal TestPortal Portal { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Portal = await TestPortal.StartAsync();

    public ValueTask DisposeAsync() => Portal.DisposeAsync();

    internal Task<Election> AddElectionAsync(Action<Election>? adjust = null) =>
        Portal.AddElectionAsync($"e{Guid.NewGuid():N}"[..12], adjust);
}

internal static class BallotSeed
{
    /// <summary>The voting code of a new voter.</summary>
    public static async Task<string> IssueCodeAsync(
        this TestApplication app,
        Election election,
        string? district = null
    ) => (await app.Get<AccessCodes>().IssueAsync(Actor.System, election.Id, 1, district)).Value![0].Code;

    /// <summary>The ballots in the database, each as "Park 60, Trees 40" in order of project, sorted.</summary>
    public static string[] StoredBallots(this TestApplication app, Budget budget)
    {
        using var db = app.OpenDb();
        return
        [
            .. db.Set<Ballot>()
                .Where(ballot => ballot.BudgetId == budget.Id)
                .AsEnumerable()
                .Select(ballot =>
                    Shares.Unpack(ballot.Choices).ToDictionary(share => share.ProjectId, share => share.Cents)
                )
                .Select(cents =>
                    string.Join(
                        ", ",
                        budget
                            .Projects.Where(project => cents.ContainsKey(project.Id))
                            .Select(project => $"{project.Name.Main} {cents[project.Id]}")
                    )
                )
                .Order(StringComparer.Ordinal),
        ];
    }
}
