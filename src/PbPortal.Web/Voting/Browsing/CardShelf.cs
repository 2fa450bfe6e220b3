using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>
/// Keeps each budget's cards, by culture, for as long as the catalog keeps that version of the election.
/// </summary>
internal sealed class CardShelf(Headcounts headcounts)
{
    private readonly ConditionalWeakTable<
        Budget,
        ConcurrentDictionary<(string Culture, bool ForBallot), CardDeck>
    > _decks = [];

    public async ValueTask<CardDeck> DeckAsync(Election election, Budget budget, bool forBallot)
    {
        var voters = await headcounts.ExpectedVotersAsync(election, budget);
        var decks = _decks.GetOrCreateValue(budget);
        var key = (CultureInfo.CurrentCulture.Name, forBallot);
        return decks.TryGetValue(key, out var deck) && deck.Voters == voters
            ? deck
            : decks[key] = new CardDeck(election, budget, voters, forBallot);
    }
}
