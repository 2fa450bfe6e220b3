using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>
/// Keeps each budget's cards, by culture, for as long as the catalog keeps that version of the election.
/// </summary>
internal sealed class ProjectCardCache(Headcounts headcounts)
{
    private readonly ConditionalWeakTable<Budget, ConcurrentDictionary<Variant, ProjectCards>> _byBudget = [];

    public async ValueTask<ProjectCards> GetAsync(Election election, Budget budget, bool forBallot)
    {
        var expectedVoters = await headcounts.ExpectedVotersAsync(election, budget);
        var variants = _byBudget.GetOrCreateValue(budget);
        var variant = new Variant(CultureInfo.CurrentCulture.Name, forBallot);
        if (variants.TryGetValue(variant, out var kept) && kept.ExpectedVoters == expectedVoters)
        {
            return kept;
        }

        var cards = new ProjectCards(election, budget, expectedVoters, forBallot);
        variants[variant] = cards;
        return cards;
    }

    private readonly record struct Variant(string Culture, bool ForBallot);
}
