using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Tests;

/// <summary>Short ways to a roll, a ballot from one of its voters, and the mail that follows.</summary>
internal static class ElectorateSeed
{
    public static Task<Election> AddElectionAsync(
        this TestApplication app,
        Channels channels,
        string slug = "test",
        Action<Election>? adjust = null
    ) => app.AddElectionAsync(slug, election =>
        {
            election.Channels = channels;
            adjust?.Invoke(election);
        });

    /// <summary>Each line is "id,email,district,name", with blanks for what is missing.</summary>
    public static Task<RollReport> ImportRollAsync(
        this TestApplication app,
        Election election,
        RollFileKind file,
        params string[] lines
    ) => app.Get<RollImport>().ImportAsync(Actor.System, election.Id, [.. lines.Select(RowOf)], file);

    public static async Task AddRollAsync(this TestApplication app, Election election, params string[] lines) =>
        Assert.Empty((await app.ImportRollAsync(election, RollFileKind.Additions, lines)).Problems);

    /// <summary>The voter who has this resident id or address now.</summary>
    public static async Task<Voter> VoterAsync(this TestApplication app, Election election, string key)
    {
        await using var db = app.OpenDb();
        return await db.Voters.SingleAsync(voter =>
            voter.ElectionId == election.Id && (voter.ResidentId == key || voter.Email == key)
        );
    }

    /// <summary>Casts a first ballot on the city-wide budget, from a device that has no earlier receipt.</summary>
    public static Task<CastStatus> VoteAsync(this TestApplication app, Election election, VoterPass pass)
    {
        var city = election.Budgets[0];
        var request = new CastRequest(election.Id, city.Id, pass, ReceiptCode.New(), 0, city.Split(100));
        return app.Get<BallotIntake>().CastAsync(request);
    }

    public static async Task<CastStatus> VoteAsync(this TestApplication app, Election election, string key) =>
        await app.VoteAsync(election, VoterPass.For(await app.VoterAsync(election, key), Channels.EmailRoll));

    /// <summary>Does what the background jobs would, until nothing is due.</summary>
    public static async Task SendMailAsync(this TestApplication app)
    {
        var sender = app.Get<MailSender>();
        bool sentAny;
        do
        {
            await app.Get<MailingFeed>().FeedAsync();
            var sentUrgent = await sender.SendBatchAsync(MailKinds.Urgent);
            var sentBulk = await sender.SendBatchAsync(MailKinds.Bulk);
            sentAny = sentUrgent || sentBulk;
        } while (sentAny);
    }

    private static VoterRow RowOf(string line, int index)
    {
        string? Cell(int column) => line.Split(',').ElementAtOrDefault(column) is { Length: > 0 } cell ? cell : null;
        return new VoterRow(index + 2, Cell(0), Cell(1), Cell(3), Cell(2));
    }
}
