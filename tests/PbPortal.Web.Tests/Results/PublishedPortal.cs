namespace PbPortal.Web.Tests.Results;

/// <summary>
/// One portal for the tests that only read. Its elections <c>test</c> and <c>sealed</c> are published with the usual
/// ballots, paper ballots and one known voter's; <c>sealed</c> keeps its ballots for auditors.
/// </summary>
public sealed class PublishedPortal : IAsyncLifetime
{
    public const string Formula = "=HYPERLINK(\"x\")<script>alert(1)</script>";

    internal TestPortal Portal { get; private set; } = null!;

    internal Election Election { get; private set; } = null!;

    internal Election Sealed { get; private set; } = null!;

    internal Voter Voter { get; private set; } = null!;

    internal ReceiptCode Code { get; } = ReceiptCode.New();

    public async ValueTask InitializeAsync()
    {
        Portal = await TestPortal.StartAsync();
        Sealed = await Portal.AddElectionAsync("sealed", election => election.BallotsForAuditorsOnly = true);
        Election = await Portal.AddElectionAsync(adjust: election => election.Budgets[0].Projects[1].Name = Formula);
        await Portal.CastUsualBallotsAsync(Sealed);
        await Portal.CastUsualBallotsAsync(Election);
        await Portal.AddPaperAsync(Election.Budgets[0], ballots: 1, spoiled: 1, missing: 1, 0, 100);
        Voter = await Portal.AddVoterAsync(Election, "North");
        await Portal.CastAsync(Voter, Election.Budgets[0], Election.Budgets[0].Split(20, 0, 0, 80), Code);
        await Portal.CastAsync(Voter, Election.Budgets[1], Election.Budgets[1].Split(30, 70), Code);
        Election = await Portal.PassDeadlineAsync(Election);
        await Portal.WaitForComparisonsAsync();
    }

    public ValueTask DisposeAsync() => Portal.DisposeAsync();

    internal async Task<string> GetAsync(string path)
    {
        using var client = Portal.NewClient();
        return await client.GetStringAsync(path);
    }

    internal async Task<byte[]> DownloadAsync(string path)
    {
        using var client = Portal.NewClient();
        return await client.GetByteArrayAsync(path);
    }
}

[CollectionDefinition(nameof(PublishedPortal))]
public sealed class PublishedPortalReaders : ICollectionFixture<PublishedPortal>;
