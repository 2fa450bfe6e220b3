using PbPortal.Counting;

namespace PbPortal.Tests;

/// <summary>An election under a city's own statute: ticks, most votes, a minimum, and a stop at the first misfit.</summary>
internal static class StatuteSeed
{
    /// <summary>
    /// 50 voters tick, so that a share is 20. Park (600) has 28 votes and wins, Pool (500) has 27 and stops the count,
    /// Cycle lane (300) has 22 and Trees (100) 12, and Bench has 2 where 3 are needed. Those who want the cycle lane
    /// get nothing, though their shares come to 440. North splits a coin, and needs 700 cents.
    /// </summary>
    public static async Task<Election> PublishByStatuteAsync(
        this TestApplication app,
        string slug = "statute",
        Rule rule = Rule.Wm
    )
    {
        var city = Seed.Budget(
            0,
            "City-wide",
            null,
            1000,
            ("Park", 600),
            ("Pool", 500),
            ("Cycle lane", 300),
            ("Trees", 100),
            ("Bench", 50)
        );
        city.MaxCost = 1200_00;
        var election = await app.AddElectionAsync(slug, election =>
        {
            election.Rule = rule;
            election.BallotKind = BallotKind.Ticks;
            election.MinPoints = 3;
            election.StopAtMisfit = rule.IsGreedy();
            election.Budgets.RemoveAll(budget => budget.District != "North");
            election.Budgets[0].BallotKind = BallotKind.Coin;
            election.Budgets[0].MinPoints = 700;
            election.Budgets.Add(city);
            election.Budgets.Sort((one, other) => one.Position.CompareTo(other.Position));
        });
        await app.CastManyAsync(city, 27, 1, 1);
        await app.CastManyAsync(city, 12, 0, 0, 1, 1);
        await app.CastManyAsync(city, 8, 0, 0, 1);
        await app.CastManyAsync(city, 2, 0, 0, 1, 0, 1);
        await app.AddPaperAsync(city, ballots: 1, spoiled: 0, missing: 0, 1);
        await app.CastManyAsync(election.Budgets[1], 20, 30, 70);
        return await app.PassDeadlineAsync(election);
    }
}
