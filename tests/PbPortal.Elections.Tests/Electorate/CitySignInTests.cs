using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;

namespace PbPortal.Elections.Tests.Electorate;

public sealed class CitySignInTests
{
    [Theory]
    [InlineData("yes", true, "resident=no", "resident=YES")]
    [InlineData("yes", false, "resident=yesterday")]
    [InlineData("yes", false, "other=yes")]
    [InlineData(null, true, "resident=True")]
    [InlineData(null, false, "resident=False")]
    [InlineData(null, false, "resident=")]
    public async Task The_eligibility_claim_decides_who_is_admitted(
        string? required,
        bool admitted,
        params string[] claims
    )
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(Channels.CitySignIn, adjust: e =>
            (e.EligibilityClaim, e.EligibilityValue) = ("resident", required)
        );

        var result = await SignInAsync(app, election, ["sub=a", .. claims]);

        Assert.Equal(admitted, result.Pass is not null);
        await using var db = app.OpenDb();
        Assert.Equal(admitted, db.Voters.Any());
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task An_account_is_one_voter_whose_district_follows_the_claim_until_she_votes(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync(Channels.CitySignIn, adjust: e => e.DistrictClaim = "ward");
        await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => Task.Run(() => SignInAsync(app, election, "sub=a", "ward=South")))
        );

        Assert.Equal(
            CastStatus.Cast,
            await app.VoteAsync(election, (await SignInAsync(app, election, "sub=a", "ward=north ")).Pass!)
        );
        await SignInAsync(app, election, "sub=a", "ward=South");

        await using var db = app.OpenDb();
        Assert.Equal("North", Assert.Single(db.Voters).District);
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task With_a_roll_neither_a_second_account_nor_a_changed_id_gives_a_second_vote(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync(Channels.CitySignIn, adjust: e => e.ResidentIdClaim = "id");
        await app.AddRollAsync(election, "1", "2", "3");
        Assert.Equal(SignInFault.NotOnRoll, (await SignInAsync(app, election, "sub=a", "id=4")).Fault);
        Assert.Equal(SignInFault.NotOnRoll, (await SignInAsync(app, election, "sub=a")).Fault);

        var mistaken = (await SignInAsync(app, election, "sub=a", "id=3")).Pass!;
        Assert.Equal(
            CastStatus.Cast,
            await app.VoteAsync(election, (await SignInAsync(app, election, "sub=a", "id=1")).Pass!)
        );

        Assert.Equal(CastStatus.SignedOut, await app.VoteAsync(election, mistaken));
        foreach (
            var claims in (string[][])
                [
                    ["sub=b", "id=1"],
                    ["sub=a", "id=2"],
                    ["sub=b", "id=2"],
                ]
        )
        {
            Assert.Equal(
                CastStatus.EarlierBallotStands,
                await app.VoteAsync(election, (await SignInAsync(app, election, claims)).Pass!)
            );
        }

        Assert.Equal(
            CastStatus.Cast,
            await app.VoteAsync(election, (await SignInAsync(app, election, "sub=c", "id=3")).Pass!)
        );
    }

    private static Task<SignInResult> SignInAsync(TestApplication app, Election election, params string[] claims) =>
        app.Get<CitySignIn>()
            .SignInAsync(
                election,
                claims.Select(claim => claim.Split('=')).ToLookup(claim => claim[0], claim => claim[1]),
                "en"
            );
}
