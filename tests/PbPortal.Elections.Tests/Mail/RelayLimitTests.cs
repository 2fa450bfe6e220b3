using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Operations;

namespace PbPortal.Elections.Tests.Mail;

public sealed class RelayLimitTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    [Theory]
    [InlineData(nameof(RelayRules.Microsoft365), Database.Sqlite)]
    [InlineData(nameof(RelayRules.Gmail), Database.Postgres)]
    [InlineData(nameof(RelayRules.Ses), Database.Sqlite)]
    public async Task A_used_up_quota_pauses_mail_loses_none_and_from_then_on_leaves_room_for_signing_in(
        string name,
        Database database
    )
    {
        using var relay = new TestRelay(RelayRules.Of(name) with { PerDay = 100, PerSecond = int.MaxValue });
        await using var app = await relay.StartPortalAsync(database);
        var election = await app.InviteAsync(250);

        await app.SendMailAsync();

        var paused = await app.MailOverviewAsync(election);
        Assert.Equal((100, 150, 0), (relay.Accepted.Count, paused.Waiting, paused.Failed));
        Assert.Contains(relay.Rules.OverQuota[4..], paused.Standing.Stoppage);
        Assert.True(await app.Get<MailTraffic>().IsSignInMailLateAsync());
        Assert.Equal(HealthStatus.Degraded, await HealthAsync(app));

        await PassAsync(26, Hour, app);
        await AskForCodeAsync(app, election, "v1@x.org");

        Assert.Equal((181, "v1@x.org"), (relay.Accepted.Count, relay.Accepted[^1].To));
        Assert.Equal(HealthStatus.Healthy, await HealthAsync(app));

        await PassAsync(26, Hour, app);

        Assert.Equal((251, 250), (relay.Accepted.Count, relay.Accepted.DistinctBy(mail => mail.To).Count()));

        // The mail that met the quota, and one probe in each of the hours until it was lifted.
        Assert.Equal(24, relay.Refused);
    }

    [Fact]
    public async Task A_sign_in_mail_that_meets_the_quota_is_kept_and_goes_when_the_quota_is_raised()
    {
        using var relay = new TestRelay(RelayRules.Gmail with { PerDay = 3 });
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        var election = await app.InviteAsync(3);
        await app.SendMailAsync();

        await AskForCodeAsync(app, election, "v2@x.org");
        await PassAsync(1200, Second, app);
        relay.Rules = RelayRules.Gmail;
        await PassAsync(2, TimeSpan.FromMinutes(1), app);

        Assert.Equal((4, "v2@x.org"), (relay.Accepted.Count, relay.Accepted[^1].To));
        Assert.InRange(relay.Refused, 10, 15);
        Assert.False(await app.Get<MailTraffic>().IsSignInMailLateAsync());
    }

    [Fact]
    public async Task The_little_room_that_a_quota_gives_back_goes_to_sign_in_mail_and_is_kept_for_it()
    {
        using var relay = new TestRelay(RelayRules.Gmail with { PerDay = 100 });
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        var election = await app.InviteAsync(150);
        await app.SendMailAsync();
        await AskForCodeAsync(app, election, "v1@x.org");

        relay.Rules = RelayRules.Gmail with { PerDay = 103 };
        app.Clock.Advance(TimeSpan.FromMinutes(11));
        await app.SendBatchAsync(MailKinds.Bulk);
        await app.SendMailAsync();
        await AskForCodeAsync(app, election, "v2@x.org");

        Assert.Equal(["v1@x.org", "v2@x.org"], relay.Accepted.Skip(100).Select(mail => mail.To));
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Two_instances_together_keep_to_the_daily_cap_and_its_reserve(Database database)
    {
        using var relay = new TestRelay(RelayRules.Microsoft365 with { PerDay = 20 });
        await using var one = await relay.StartPortalAsync(database, "Mail:PerDay=20");
        await using var other = await SecondInstanceAsync(one);
        var election = await one.InviteAsync(30);

        await Task.WhenAll(Task.Run(one.SendMailAsync), Task.Run(other.SendMailAsync));
        Assert.Equal(16, relay.Accepted.Count);
        Assert.Equal(HealthStatus.Healthy, await HealthAsync(other));

        // Addresses that are not on the roll get no mail, and use none of the reserve.
        foreach (var number in (int[])[91, 92, 93, 94, 95, 1, 2, 3, 4, 5])
        {
            await AskForCodeAsync(other, election, $"v{number}@x.org");
        }

        Assert.Equal(["v1@x.org", "v2@x.org", "v3@x.org", "v4@x.org"], relay.Accepted.Skip(16).Select(mail => mail.To));
        Assert.Contains("Mail:PerDay", (await one.MailOverviewAsync(election)).Standing.Stoppage);

        await PassAsync(26, Hour, one, other);
        Assert.Equal((34, 20, 0), (relay.Accepted.Count, relay.MostWithin(Day), relay.Refused));
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Two_instances_together_keep_to_the_rate_and_a_sign_in_mail_does_not_queue_for_it(
        Database database
    )
    {
        using var relay = new TestRelay(RelayRules.Microsoft365);
        await using var one = await relay.StartPortalAsync(database, "Mail:PerMinute=30");
        await using var other = await SecondInstanceAsync(one);
        var election = await one.InviteAsync(40);

        await PassAsync(50, Second, one, other);
        foreach (var number in (int[])[1, 2, 3, 4, 5])
        {
            var before = relay.Accepted.Count;
            await AskForCodeAsync(other, election, $"v{number}@x.org");
            Assert.Equal($"v{number}@x.org", relay.Accepted[before].To);
        }

        await PassAsync(90, Second, one, other);

        Assert.Equal(45, relay.Accepted.Count);
        Assert.InRange(relay.MostWithin(TimeSpan.FromMinutes(1)), 20, 30);
    }

    [Fact]
    public async Task When_throttled_it_slows_down_and_a_sign_in_mail_goes_within_seconds()
    {
        using var relay = new TestRelay(RelayRules.Ses);
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        var election = await app.InviteAsync(60);

        foreach (var number in Enumerable.Range(1, 8))
        {
            await PassAsync(12, Second, app);
            await app.Get<EmailSignIn>().RequestAsync(election, $"v{number}@x.org", "en", "/", "home");
            await app.SendMailAsync();
            await PassAsync(2, Second, app);

            await using var db = app.OpenDb();
            Assert.DoesNotContain(db.Outbox, mail => mail.Kind == MailKind.SignIn);
            Assert.Equal(HealthStatus.Healthy, await HealthAsync(app));
        }

        await PassAsync(120, Second, app);

        Assert.Equal(68, relay.Accepted.Count);
        Assert.InRange(relay.Refused, 1, 16);
        Assert.True((await app.MailOverviewAsync(election)).Standing.Limits.IsSlowed);
    }

    [Fact]
    public async Task One_mail_that_is_refused_like_the_account_does_not_keep_the_others_from_going()
    {
        using var relay = new TestRelay(RelayRules.Gmail);
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        relay.Refusals["v3@x.org"] = "550 5.7.1 This message violates a policy";
        var election = await app.InviteAsync(20);

        await PassAsync(4, TimeSpan.FromSeconds(10), app);
        await AskForCodeAsync(app, election, "v1@x.org");
        await PassAsync(2, TimeSpan.FromMinutes(1), app);

        Assert.Equal((20, 1), (relay.Accepted.Count, (await app.MailOverviewAsync(election)).Failed));
        Assert.Equal(HealthStatus.Healthy, await HealthAsync(app));
    }

    [Fact]
    public async Task Such_a_mail_alone_in_the_outbox_does_not_keep_mail_paused_for_ever()
    {
        using var relay = new TestRelay(RelayRules.Gmail);
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        relay.Refusals["v1@x.org"] = "550 5.7.1 This message violates a policy";
        var election = await app.InviteAsync(1);

        await PassAsync(Outbox.MostAttempts + MailStanding.HoursInWindow, Hour, app);

        Assert.Equal(1, (await app.MailOverviewAsync(election)).Failed);
        Assert.Equal(HealthStatus.Healthy, await HealthAsync(app));
    }

    [Fact]
    public async Task Unknown_words_that_every_recipient_gets_pause_a_mailing_and_do_not_use_it_up()
    {
        using var relay = new TestRelay(RelayRules.Gmail with { PerDay = 0, OverQuota = "554 Not today" });
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        var election = await app.InviteAsync(60);

        await PassAsync(5, Hour, app);
        Assert.Equal(HealthStatus.Degraded, await HealthAsync(app));
        relay.Rules = RelayRules.Gmail;
        await PassAsync(2, Hour, app);

        Assert.Equal((51, 9), (relay.Accepted.Count, (await app.MailOverviewAsync(election)).Failed));
    }

    [Fact]
    public async Task A_quota_that_the_server_goes_past_within_the_day_is_forgotten()
    {
        using var relay = new TestRelay(RelayRules.Gmail with { PerDay = 100 });
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        await app.InviteAsync(250);
        await app.SendMailAsync();

        relay.Rules = RelayRules.Gmail;
        await PassAsync(1, Hour, app);

        Assert.Equal(250, relay.Accepted.Count);
    }

    [Fact]
    public async Task Confirmations_to_one_voter_go_as_one_also_when_the_rate_allows_one_mail_at_a_time()
    {
        using var relay = new TestRelay(RelayRules.Microsoft365);
        await using var app = await relay.StartPortalAsync(Database.Sqlite, "Mail:PerMinute=30");
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        await app.AddRollAsync(election, "1,v1@x.org,North");
        await using var db = app.OpenDb();
        foreach (var budget in election.Budgets.Take(2))
        {
            await app.CastAsync(db.Voters.Single(), budget, budget.Split(100), ReceiptCode.New());
        }

        Assert.Equal(2, db.Outbox.Count());
        await PassAsync(10, Second, app);

        Assert.Single(relay.Accepted);
        Assert.Empty(db.Outbox);
    }

    [Fact]
    public async Task An_organiser_can_resume_at_once_and_another_account_starts_afresh()
    {
        using var relay = new TestRelay(RelayRules.Gmail with { PerDay = 100 });
        await using var app = await relay.StartPortalAsync(Database.Sqlite);
        var election = await app.InviteAsync(130);
        await app.SendMailAsync();

        relay.Rules = RelayRules.Gmail with { PerDay = 110 };
        (await app.Get<ElectionMail>().ResumeAsync(Actor.System, election.Id)).AssertDone();
        await app.SendMailAsync();
        Assert.Equal(110, relay.Accepted.Count);

        using var larger = new TestRelay(RelayRules.Gmail);
        await using var moved = await larger.StartPortalAsync(
            Database.Sqlite,
            $"Portal:DataDirectory={app.DataDirectory}"
        );
        await PassAsync(1, TimeSpan.FromSeconds(10), moved);
        Assert.Equal(20, larger.Accepted.Count);
    }

    [Fact]
    public async Task The_time_that_a_mailing_is_said_to_take_is_the_time_that_it_takes()
    {
        using var relay = new TestRelay(RelayRules.Gmail);
        await using var app = await relay.StartPortalAsync(Database.Sqlite, "Mail:PerDay=50");
        var election = await app.InviteAsync(100);
        var promised = (await app.MailOverviewAsync(election)).EndOfMailingTo(voters: 0);

        await app.SendMailAsync();
        await PassAsync(55, Hour, app);

        Assert.Equal(100, relay.Accepted.Count);
        Assert.InRange(relay.Accepted[^1].At, promised - Hour, promised + Hour);
    }

    [Theory]
    [InlineData("smtp.office365.com", null, 30, 8_000)]
    [InlineData("SMTP.Gmail.com", null, null, 1_600)]
    [InlineData("smtp.office365.com", 0, 30, null)]
    [InlineData("mail.example.org", null, null, null)]
    public void A_known_host_has_its_limits_unless_the_operator_sets_others(
        string host,
        int? perDay,
        int? perMinute,
        int? bulkPerDay
    )
    {
        var limits = MailLimits.Of(new MailOptions { Host = host, PerDay = perDay });

        Assert.Equal((perMinute, bulkPerDay), (limits.PerMinute, limits.BulkPerDay));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(30)]
    [InlineData(840)]
    public void No_minute_holds_more_than_the_rate_however_mail_is_asked_for(int perMinute)
    {
        var random = new Random(perMinute);
        var account = new MailAccount();
        var now = DateTimeOffset.UnixEpoch;
        var sent = new List<DateTimeOffset>();
        for (var i = 0; i < 3000; i++)
        {
            now = now.AddMilliseconds(random.Next(500) == 0 ? 70_000 : random.Next(400));
            var standing = new MailStanding(account, [], new MailLimits(perMinute, PerDay: null, 20), now);
            var mails = standing.Allowed(isUrgent: random.Next(4) == 0);
            standing.Charge(mails);
            sent.AddRange(Enumerable.Repeat(now, mails));
        }

        Assert.True(sent.Count > 5 * perMinute);
        Assert.All(sent.Zip(sent.Skip(perMinute)), pair => Assert.True(pair.Second >= pair.First.AddMinutes(1)));
    }

    private static async Task<TestApplication> SecondInstanceAsync(TestApplication first)
    {
        var second = await TestApplication.StartAsync(Database.Sqlite, first.Settings);
        first.Clock.SetUtcNow(second.Clock.GetUtcNow());
        return second;
    }

    /// <summary>Lets time pass in steps, and after each has the instances send what they may.</summary>
    private static async Task PassAsync(int steps, TimeSpan step, params TestApplication[] instances)
    {
        for (var i = 0; i < steps; i++)
        {
            Array.ForEach(instances, app => app.Clock.Advance(step));
            await Task.WhenAll(instances.Select(app => Task.Run(app.SendMailAsync)));
        }
    }

    private static async Task AskForCodeAsync(TestApplication app, Election election, string address)
    {
        await app.Get<EmailSignIn>().RequestAsync(election, address, "en", "/", "home");
        await app.SendMailAsync();
    }

    private static async Task<HealthStatus> HealthAsync(TestApplication app)
    {
        var health = ActivatorUtilities.CreateInstance<PortalHealth>(app.Services);
        return (await health.CheckHealthAsync(new HealthCheckContext())).Status;
    }
}
