using System.Net;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;

namespace PbPortal.Web.Tests.SignIn;

public sealed class CityProviderTests
{
    [Theory]
    [InlineData(false, null, null, true)]
    [InlineData(true, null, null, true)]
    [InlineData(true, "client_secret_post", null, true)]
    [InlineData(false, "client_secret_post", null, true)]
    [InlineData(false, "client_secret_post", "Post", false)]
    public async Task The_secret_goes_the_way_that_the_provider_takes_unless_the_operator_has_chosen(
        bool takesForm,
        string? named,
        string? chosen,
        bool signsIn
    )
    {
        await using var city = await TestCityProvider.StartAsync();
        city.TakesSecretInForm = takesForm;
        city.NamedMethods = named is null ? [] : [named];
        city.Accounts["resident"] = [];
        await using var portal = await TestPortal.StartAsync(
            settings: new Dictionary<string, string?>(city.Settings) { ["CitySignIn:ClientAuthentication"] = chosen }
        );
        await portal.AddElectionAsync(Channels.CitySignIn);
        using var resident = new SignInVisitor(portal);

        await resident.Client.GetAsync(await resident.VisitProviderAsync("resident"));

        Assert.Equal(signsIn, resident.CookieNames.Contains("pb-voter-test"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Claims_of_any_shape_in_the_token_or_the_user_info_give_eligibility_and_district(bool inToken)
    {
        await using var city = await TestCityProvider.StartAsync();
        await using var portal = await StartAsync(city);
        city.ClaimsInToken = inToken;
        using SignInVisitor resident = new(portal),
            tourist = new(portal);

        var admitted = await resident.Client.GetAsync(await resident.VisitProviderAsync("resident"));
        var refused = await tourist.Client.GetAsync(await tourist.VisitProviderAsync("tourist"));

        Assert.Equal("/e/test/vote/7", admitted.Headers.Location!.OriginalString);
        Assert.Equal(["pb-voter-test"], resident.CookieNames);
        Assert.StartsWith(
            "/account/sign-in",
            new Uri(new Uri(portal.Url), (await resident.Client.GetAsync("/admin")).Headers.Location!).PathAndQuery
        );
        Assert.Contains(
            "does not show that you may take part",
            await tourist.ReadAsync(refused.Headers.Location!.OriginalString)
        );
        Assert.False(tourist.IsSignedIn);
        await using var db = portal.OpenDb();
        Assert.Equal(
            [("resident", "North")],
            db.Voters.AsEnumerable().Select(voter => (voter.CitySubject, voter.District))
        );
    }

    [Fact]
    public async Task A_bad_token_a_cancelled_login_or_another_browsers_answer_signs_nobody_in()
    {
        await using var city = await TestCityProvider.StartAsync();
        await using var portal = await StartAsync(city);
        using SignInVisitor visitor = new(portal),
            other = new(portal);
        using var forged = RSA.Create(2048);
        async Task AssertRefusedAsync(SignInVisitor who, Uri callback)
        {
            var back = (await who.Client.GetAsync(callback)).Headers.Location!.OriginalString;
            Assert.Equal("/e/test/sign-in?next=%2Fe%2Ftest%2Fvote%2F7&fault=ProviderFailed", back);
            Assert.False(who.IsSignedIn);
        }

        await AssertRefusedAsync(visitor, await visitor.VisitProviderAsync("cancelled"));
        await AssertRefusedAsync(other, await visitor.VisitProviderAsync("resident"));
        Action<SecurityTokenDescriptor>[] faults =
        [
            token => token.Audience = "another client",
            token => token.Issuer = "http://localhost/another",
            token => token.Claims["nonce"] = "another nonce",
            token => token.Claims["auth_time"] = DateTimeOffset.UtcNow.AddHours(-8).ToUnixTimeSeconds(),
            token => token.Claims["auth_time"] = DateTimeOffset.UtcNow.AddMinutes(-1).ToUnixTimeSeconds(),
            token => token.Claims.Remove("auth_time"),
            token =>
            {
                token.NotBefore = DateTime.UtcNow.AddHours(-2);
                token.IssuedAt = DateTime.UtcNow.AddHours(-2);
                token.Expires = DateTime.UtcNow.AddHours(-1);
            },
            token =>
                token.SigningCredentials = new(
                    new RsaSecurityKey(forged) { KeyId = "key" },
                    SecurityAlgorithms.RsaSha256
                ),
        ];
        foreach (var fault in faults)
        {
            city.Spoil = fault;
            await AssertRefusedAsync(visitor, await visitor.VisitProviderAsync("resident"));
        }

        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await visitor.Client.GetAsync("/sign-in/city?code=1&state=2")).StatusCode
        );
    }

    [Fact]
    public async Task A_sign_in_outlives_a_restart_and_leaves_a_staff_session_alone()
    {
        await using var city = await TestCityProvider.StartAsync();
        await using var portal = await StartAsync(city);
        using var client = await portal.NewClientAsync(await portal.AddStaffAsync(), followRedirects: false);
        var provider = (await client.GetAsync("/e/test/sign-in/city")).Headers.Location!;
        await portal.RestartAsync();

        using var form = new FormUrlEncodedContent([new("account", "resident")]);
        var done = await client.GetAsync((await client.PostAsync(provider, form)).Headers.Location);

        Assert.Contains("prompt=login", provider.Query);
        Assert.Equal("/e/test/vote", done.Headers.Location!.OriginalString);
        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync("/admin")).StatusCode);
    }

    [Theory]
    [InlineData("AcrValues=substantial high", "acr", "high", true)]
    [InlineData("AcrValues=substantial high", "acr", "low", false)]
    [InlineData("AcrValues=high", "acr", null, false)]
    [InlineData("RequireAuthTime=false", "auth_time", null, true)]
    [InlineData("RequireAuthTime=false", "auth_time", "1000", false)]
    [InlineData("ClientAuthentication=Post", "acr", null, false)]
    public async Task The_operator_decides_which_login_will_do(string setting, string claim, string? value, bool does)
    {
        await using var city = await TestCityProvider.StartAsync();
        await using var portal = await StartAsync(city, setting);
        using var visitor = new SignInVisitor(portal);
        city.Spoil = token =>
        {
            token.Claims.Remove(claim);
            if (value is not null)
            {
                token.Claims[claim] = value;
            }
        };

        await visitor.Client.GetAsync(await visitor.VisitProviderAsync("resident"));

        Assert.Equal(does, visitor.IsSignedIn);
    }

    [Fact]
    public async Task A_slow_login_at_a_provider_whose_clock_is_behind_signs_her_in()
    {
        await using var city = await TestCityProvider.StartAsync();
        await using var portal = await StartAsync(city, "Parameters:kc_idp_hint=town hall");
        using var visitor = new SignInVisitor(portal);
        city.Spoil = token =>
        {
            token.IssuedAt = DateTime.UtcNow.AddMinutes(-4);
            token.Claims["auth_time"] = DateTimeOffset.UtcNow.AddMinutes(-7).ToUnixTimeSeconds();
        };
        var asked = (await visitor.Client.GetAsync("/e/test/sign-in/city")).Headers.Location!.Query;

        var answer = await visitor.VisitProviderAsync("resident");
        portal.Clock.Advance(TimeSpan.FromMinutes(3));
        await visitor.Client.GetAsync(answer);

        Assert.True(visitor.IsSignedIn);
        Assert.Contains("max_age=0", asked);
        Assert.Contains("kc_idp_hint=town%20hall", asked);
    }

    private static async Task<TestPortal> StartAsync(TestCityProvider city, string setting = "Name=")
    {
        city.Accounts["resident"] = new()
        {
            ["groups"] = new[] { "library", "residents" },
            ["address"] = new Dictionary<string, object> { ["ward"] = "NORTH" },
        };
        city.Accounts["tourist"] = new() { ["groups"] = new[] { "library" } };
        var settings = city.Settings;
        settings["CitySignIn:" + setting.Split('=')[0]] = setting.Split('=')[1];
        var portal = await TestPortal.StartAsync(settings: settings);
        await portal.AddElectionAsync(Channels.CitySignIn, adjust: e =>
        {
            e.EligibilityClaim = "groups";
            e.EligibilityValue = "residents";
            e.DistrictClaim = "address.ward";
        });
        return portal;
    }
}
