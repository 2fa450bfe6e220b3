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
    public async Task Without_the_setting_it_makes_nothing()
    {
        await using var app = await TestApplication.StartAsync();

        await app.Get<BackupSchedule>().BackUpIfDueAsync();

        Assert.False(Directory.Exists(Path.Combine(app.DataDirectory, "backups")));
    }
}
