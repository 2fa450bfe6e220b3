using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Electorate;

namespace PbPortal.Elections.Tests.Mail;

/// <summary>The token endpoint answers as Microsoft Entra's is documented to.</summary>
public sealed class MailTokenTests : IAsyncLifetime
{
    private const string Secret = "s3cret +&~";

    private readonly TestRelay _relay = new(RelayRules.Microsoft365);
    private readonly Dictionary<string, DateTimeOffset> _goodUntil = [];
    private WebApplication _endpoint = null!;

    [Fact]
    public async Task A_token_is_kept_while_it_lasts_and_replaced_when_it_runs_out_or_is_refused()
    {
        await using var app = await StartAsync(Secret);
        var election = await app.InviteAsync(60);
        await app.SendMailAsync();
        Assert.Equal((60, 1), (_relay.Accepted.Count, _goodUntil.Count));

        app.Clock.Advance(TimeSpan.FromHours(1));
        await app.Get<EmailSignIn>().RequestAsync(election, "v1@x.org", "en", "/", "home");
        await app.SendMailAsync();
        Assert.Equal((61, 2), (_relay.Accepted.Count, _goodUntil.Count));

        _goodUntil.Clear();
        await app.Get<EmailSignIn>().RequestAsync(election, "v2@x.org", "en", "/", "home");
        await app.SendMailAsync();
        Assert.Contains("the token of Mail:OAuth", (await app.MailOverviewAsync(election)).Standing.Stoppage);
        app.Clock.Advance(TimeSpan.FromSeconds(10));
        await app.SendMailAsync();
        Assert.Equal(62, _relay.Accepted.Count);
    }

    [Fact]
    public async Task A_wrong_secret_pauses_mail_with_the_endpoints_reason_and_is_not_logged()
    {
        await using var app = await StartAsync("an expired secret");
        var election = await app.InviteAsync(2);

        await app.SendMailAsync();

        var mail = await app.MailOverviewAsync(election);
        Assert.Contains("401. invalid_client AADSTS7000215", mail.Standing.Stoppage);
        Assert.Equal((2, 0), (mail.Waiting, mail.Failed));
        Assert.Contains("AADSTS7000215", app.Log.Text);
        Assert.DoesNotContain("an expired secret", app.Log.Text);
    }

    public async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();
        _endpoint = builder.Build();
        _endpoint.MapPost("/token", IssueAsync);
        await _endpoint.StartAsync();
        _relay.AcceptsToken = token => _goodUntil.GetValueOrDefault(token) > _relay.Clock.GetUtcNow();
    }

    public async ValueTask DisposeAsync()
    {
        _relay.Dispose();
        await _endpoint.DisposeAsync();
    }

    private Task<TestApplication> StartAsync(string secret) =>
        _relay.StartPortalAsync(
            Database.Sqlite,
            $"Mail:User={TestRelay.Mailbox}",
            $"Mail:OAuth:TokenUrl={_endpoint.Urls.Single()}/token",
            "Mail:OAuth:ClientId=portal",
            $"Mail:OAuth:ClientSecret={secret}"
        );

    private async Task<IResult> IssueAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        if (form["grant_type"] != "client_credentials" || form["scope"] != "https://outlook.office365.com/.default")
        {
            return TypedResults.BadRequest(new { error = "invalid_scope" });
        }

        if (form["client_id"] != "portal" || form["client_secret"] != Secret)
        {
            var error = new { error = "invalid_client", error_description = "AADSTS7000215: Invalid client secret." };
            return TypedResults.Json(error, statusCode: StatusCodes.Status401Unauthorized);
        }

        var token = Guid.NewGuid().ToString();
        _goodUntil[token] = _relay.Clock.GetUtcNow().AddSeconds(3599);
        return TypedResults.Ok(
            new
            {
                token_type = "Bearer",
                expires_in = 3599,
                access_token = token,
            }
        );
    }
}
