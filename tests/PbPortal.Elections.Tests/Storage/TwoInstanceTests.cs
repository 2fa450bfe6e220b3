using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

/// <summary>Two applications that share a PostgreSQL database and nothing else, not even a data folder.</summary>
public sealed class TwoInstanceTests
{
    [Fact]
    public async Task Instances_share_their_keys_and_guess_limits_and_follow_each_others_changes()
    {
        await using var one = await TestApplication.StartAsync(Database.Postgres);
        await using var other = await TestApplication.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:Postgres"] = one.Settings["Portal:Postgres"] }
        );
        other.Clock.AdjustTime(one.Clock.GetUtcNow());
        var election = await one.AddElectionAsync();

        Assert.Equal("her cookie", Protector(other).Unprotect(Protector(one).Protect("her cookie")));

        var guesses = await Task.WhenAll(
            Enumerable
                .Range(0, 30)
                .Select(i =>
                    Task.Run(() =>
                        (i % 2 == 0 ? one : other).Get<CodeSignIn>().SignInAsync(election, AccessCode.New(), "school")
                    )
                )
        );
        Assert.Equal(20, guesses.Count(guess => guess.Fault == SignInFault.WrongCode));
        Assert.Equal(10, guesses.Count(guess => guess.Fault == SignInFault.TooManyWrongCodes));

        Assert.Equal(ElectionState.Open, await StateSeenByOtherAsync());
        Assert.True((await one.Get<Closer>().CloseEarlyAsync(Actor.System, election.Id, "A flood.")).Succeeded);
        await Eventually.TrueAsync(
            async () => await StateSeenByOtherAsync() == ElectionState.Published,
            "the other instance to see the result"
        );

        async Task<ElectionState?> StateSeenByOtherAsync() =>
            (await other.Get<ElectionCatalog>().FindPublicAsync(election.Slug))?.State;
    }

    private static IDataProtector Protector(TestApplication app) =>
        app.Get<IDataProtectionProvider>().CreateProtector("test");
}
