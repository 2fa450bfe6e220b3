using System.Globalization;
using PbPortal.Elections;
using PbPortal.Elections.Casting;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>Keeps each budget's cards, by culture, until the election changes or memory is needed.</summary>
internal sealed class ProjectCardCache(Headcounts headcounts) : IDisposable
{
    private readonly SharedCache _cache = new(bytes: 128_000_000);

    public async ValueTask<ProjectCards> GetAsync(Election election, Budget budget, bool forBallot)
    {
        var expectedVoters = await headcounts.ExpectedVotersAsync(election, budget);
        var key = new Key(budget.Id, election.Version, CultureInfo.CurrentCulture.Name, expectedVoters, forBallot);
        return (await _cache.GetAsync(key, Write))!;

        Task<(ProjectCards?, long)> Write()
        {
            var cards = new ProjectCards(election, budget, expectedVoters, forBallot);
            return Task.FromResult<(ProjectCards?, long)>((cards, cards.Bytes));
        }
    }

    public void Dispose() => _cache.Dispose();

    private sealed record Key(int BudgetId, long ElectionVersion, string Culture, int? ExpectedVoters, bool ForBallot);
}
