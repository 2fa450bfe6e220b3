namespace PbPortal.Web.Tests.Voting;

/// <summary>Starts each test on the review page of a voter who has signed in.</summary>
public abstract class OnReviewPage(SharedPortal shared) : IClassFixture<SharedPortal>, IAsyncLifetime
{
    private protected Election Election { get; private set; } = null!;

    private protected Tab Tab { get; private set; } = null!;

    private protected string VotingCode { get; private set; } = "";

    private protected TestPortal Portal => shared.Portal;

    private protected Budget City => Election.Budgets[0];

    public async ValueTask InitializeAsync()
    {
        Election = await shared.AddElectionAsync(e => (e.MaxCents, e.MaxProjects) = (80, 3));
        VotingCode = await Portal.IssueCodeAsync(Election);
        Tab = new Tab(Portal);
        await Tab.SignInAsync(Election, VotingCode);
        await Tab.FillInAsync(Election, City, ("Park", 50), ("Library", 30), ("Trees", 20));
    }

    public ValueTask DisposeAsync()
    {
        Tab.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }
}
