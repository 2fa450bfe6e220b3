using PbPortal.Elections.Electorate;

namespace PbPortal.Tests;

/// <summary>Short ways to a voter who can sign in, and to what she has cast.</summary>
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
        var ballots = db.Set<Ballot>().Where(ballot => ballot.BudgetId == budget.Id).ToList();
        return [.. ballots.Select(ballot => Describe(ballot, budget)).Order(StringComparer.Ordinal)];
    }

    private static string Describe(Ballot ballot, Budget budget)
    {
        var cents = PackedShares.Unpack(ballot.Choices).ToDictionary(share => share.ProjectId, share => share.Cents);
        var chosen = budget.Projects.Where(project => cents.ContainsKey(project.Id));
        return string.Join(", ", chosen.Select(project => $"{project.Name.Main} {cents[project.Id]}"));
    }
}
