using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

public sealed class BackupScheduleTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task It_keeps_so_many_and_never_two_that_were_made_during_a_vote(Database database)
    {
        using var folder = new TempFolder();
        var settings = new Dictionary<string, string?>
        {
            ["Backups:EveryHours"] = "6",
            ["Backups:Keep"] = "3",
            ["Backups:Folder"] = folder.Path,
        };
        await using var app = await TestApplication.StartAsync(database, settings);
        await File.WriteAllTextAsync(folder.File("scheduled-keep-me.db"), "An operator's own");
        await File.WriteAllTextAsync(folder.File("scheduled-20200101-000000.db.ABCDEF.partial"), "Left by a crash");
        await app.AddRowsAsync(new ScheduledBackup { FileName = "scheduled-20200101-000000.db" });

        Assert.Equal(["plain"], await AfterAsync(0, 5));
        Assert.Equal(["plain", "plain", "plain"], await AfterAsync(1, 6, 6));
        var election = await app.AddElectionAsync(Channels.AnyEmail);
        await app.CastManyAsync(election.Budgets[0], 2, 100);
        await app.Get<EmailSignIn>().RequestAsync(election, "ann@x.org", "en", "/", "home");
        Assert.Equal(["plain", "plain", "mid-vote"], await AfterAsync(6, 6, 6));
        await using (var backup = Schema.OpenFile(Directory.GetFiles(folder.Path, "*mid-vote.db").Single()))
        {
            Assert.Equal((2, 0), (await backup.Ballots.CountAsync(), await backup.Set<EmailRequest>().CountAsync()));
        }

        await app.PassDeadlineAsync(election);
        Assert.Equal(["plain", "plain", "plain"], await AfterAsync(0));

        Assert.True(File.Exists(folder.File("scheduled-keep-me.db")));
        await using var db = app.OpenDb();
        Assert.Equal(app.Clock.GetUtcNow(), (await db.Set<Installation>().SingleAsync()).BackedUpAt);

        async Task<IEnumerable<string>> AfterAsync(params int[] hours)
        {
            foreach (var step in hours)
            {
                app.Clock.Advance(TimeSpan.FromHours(step));
                await app.Get<BackupSchedule>().BackUpIfDueAsync();
            }

            var files = Directory.GetFiles(folder.Path, "scheduled-2*").Order();
            return files.Select(file => file.Contains("mid-vote", StringComparison.Ordinal) ? "mid-vote" : "plain");
        }
    }

    [Fact]
    public async Task A_backup_that_died_unwritten_takes_the_place_of_no_real_one()
    {
        using var folder = new TempFolder();
        var settings = Hourly(folder);
        settings["Backups:Keep"] = "2";
        await using var app = await TestApplication.StartAsync(settings: settings);
        await app.Get<BackupSchedule>().BackUpIfDueAsync();
        app.Clock.Advance(TimeSpan.FromHours(1));
        await app.AddRowsAsync(new ScheduledBackup { FileName = "scheduled-dead.db", BegunAt = app.Clock.GetUtcNow() });
        app.Clock.Advance(TimeSpan.FromHours(1));

        await app.Get<BackupSchedule>().BackUpIfDueAsync();

        Assert.Equal(2, Directory.GetFiles(folder.Path).Length);
    }

    [Fact]
    public async Task A_portal_that_starts_empty_after_losing_its_disk_leaves_the_backup_with_the_ballots()
    {
        using var folder = new TempFolder();
        await using var lost = await TestApplication.StartAsync(settings: Hourly(folder));
        await lost.CastManyAsync((await lost.AddElectionAsync()).Budgets[0], 2, 100);
        await lost.Get<BackupSchedule>().BackUpIfDueAsync();
        var withBallots = Assert.Single(Directory.GetFiles(folder.Path));

        await using var empty = await TestApplication.StartAsync(settings: Hourly(folder));
        for (var hour = 0; hour < 3; hour++)
        {
            empty.Clock.Advance(TimeSpan.FromHours(1));
            await empty.Get<BackupSchedule>().BackUpIfDueAsync();
        }

        Assert.Equal(2, Directory.GetFiles(folder.Path).Length);
        Assert.True(File.Exists(withBallots));
    }

    [Fact]
    public async Task Instances_with_folders_of_their_own_keep_one_mid_vote_backup_between_them()
    {
        using TempFolder first = new(),
            second = new();
        await using var one = await TestApplication.StartAsync(Database.Postgres, Hourly(first));
        await using var other = await TestApplication.StartAsync(
            Database.Sqlite,
            new Dictionary<string, string?>(one.Settings) { ["Backups:Folder"] = second.Path }
        );
        await one.AddElectionAsync();

        await Task.WhenAll(Task.Run(() => RunAsync(one)), Task.Run(() => RunAsync(other)));
        Assert.Single(Files());

        foreach (var (maker, keeper, folder) in new[] { (one, other, first), (other, one, second) })
        {
            one.Clock.Advance(TimeSpan.FromHours(2));
            other.Clock.Advance(TimeSpan.FromHours(2));
            await RunAsync(maker);
            await RunAsync(keeper);
            Assert.Equal(folder.Path, Path.GetDirectoryName(Assert.Single(Files())));
        }

        static Task RunAsync(TestApplication app) => app.Get<BackupSchedule>().BackUpIfDueAsync();

        string[] Files() => [.. Directory.GetFiles(first.Path), .. Directory.GetFiles(second.Path)];
    }

    [Fact]
    public async Task Without_the_setting_it_makes_nothing()
    {
        await using var app = await TestApplication.StartAsync();

        await app.Get<BackupSchedule>().BackUpIfDueAsync();

        Assert.False(Directory.Exists(Path.Combine(app.DataDirectory, "backups")));
    }

    private static Dictionary<string, string?> Hourly(TempFolder folder) =>
        new()
        {
            ["Backups:EveryHours"] = "1",
            ["Backups:Keep"] = "1",
            ["Backups:Folder"] = folder.Path,
        };
}
