using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Operations;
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
    ) => app.ImportRollAsync(election, new RollChoices(file), lines);

    /// <summary>Previews the file, and confirms whatever the preview shows.</summary>
    public static async Task<RollReport> ImportRollAsync(
        this TestApplication app,
        Election election,
        RollChoices choices,
        params string[] lines
    )
    {
        var preview = await app.PreviewRollAsync(election, choices, lines);
        return await app.Get<RollImport>().ImportAsync(Actor.System, election.Id, RowsOf(lines), choices, preview.Plan);
    }

    public static Task<RollPreview> PreviewRollAsync(
        this TestApplication app,
        Election election,
        RollChoices choices,
        params string[] lines
    ) => app.Get<RollImport>().PreviewAsync(Actor.System, election.Id, RowsOf(lines), choices);

    public static VoterRow[] RowsOf(params string[] lines) => [.. lines.Select(RowOf)];

    public static async Task AddRollAsync(this TestApplication app, Election election, params string[] lines) =>
        Assert.Empty((await app.ImportRollAsync(election, RollFileKind.Additions, lines)).Problems);

    /// <summary>Stores voters as a version would that knew nothing of look-alikes, and then upgrades.</summary>
    public static async Task AddOldRollAsync(this TestApplication app, Election election, params string[] lines)
    {
        var voters = RowsOf(lines)
            .Select(row => new Voter
            {
                ElectionId = election.Id,
                ResidentId = row.ResidentId,
                Email = row.Email,
                Name = row.Name,
                District = row.District,
            });
        await app.AddRowsAsync([.. voters]);
        await using var db = app.OpenDb();
        await db.Voters.ExecuteUpdateAsync(set =>
            set.SetProperty(voter => voter.IdKey, (string?)null)
                .SetProperty(voter => voter.EmailKey, (string?)null)
                .SetProperty(voter => voter.SearchName, voter => voter.Name)
        );
        await db.Set<Installation>().ExecuteUpdateAsync(set => set.SetProperty(row => row.SpellingVersion, 0));
        await app.Get<DatabaseStart>().PrepareAsync();
    }

    /// <summary>Each claim is "name=value".</summary>
    public static Task<SignInResult> SignInByCityAsync(
        this TestApplication app,
        Election election,
        params string[] claims
    )
    {
        var byName = claims.Select(claim => claim.Split('=')).ToLookup(claim => claim[0], claim => claim[1]);
        return app.Get<CitySignIn>().SignInAsync(election, byName, "en");
    }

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

    /// <summary>A new election whose voters, v1@x.org and so on, have been invited. Nothing is sent yet.</summary>
    public static async Task<Election> InviteAsync(this TestApplication app, int voters)
    {
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        await app.AddRollAsync(election, [.. Enumerable.Range(1, voters).Select(i => $",v{i}@x.org")]);
        Assert.Empty((await app.Get<ElectionMail>().InviteAsync(Actor.System, election.Id)).Problems);
        return election;
    }

    public static Task<MailOverview> MailOverviewAsync(this TestApplication app, Election election) =>
        app.Get<ElectionMail>().OverviewAsync(Actor.System, election.Id);

    /// <summary>Does what the background jobs would, until nothing is due.</summary>
    public static async Task SendMailAsync(this TestApplication app)
    {
        bool sentAny;
        do
        {
            await app.Get<MailingFeed>().FeedAsync();
            var sentUrgent = await app.SendBatchAsync(MailKinds.Urgent);
            var sentBulk = await app.SendBatchAsync(MailKinds.Bulk);
            sentAny = sentUrgent || sentBulk;
        } while (sentAny);
    }

    /// <summary>True if a batch went well enough for the next to follow at once.</summary>
    public static async Task<bool> SendBatchAsync(this TestApplication app, IReadOnlyList<MailKind> kinds)
    {
        await using var connection = await app.Get<MailServer>().NewConnectionAsync();
        return app.Get<MailServer>().IsConfigured
            && await app.Get<MailSender>().SendBatchAsync(kinds, connection) == TimeSpan.Zero;
    }

    private static VoterRow RowOf(string line, int index)
    {
        string? Cell(int column) => line.Split(',').ElementAtOrDefault(column) is { Length: > 0 } cell ? cell : null;
        return new VoterRow(index + 2, Cell(0), Cell(1), Cell(3), Cell(2));
    }
}
