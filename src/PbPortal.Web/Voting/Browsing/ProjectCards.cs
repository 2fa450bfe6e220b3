using System.Globalization;
using Microsoft.AspNetCore.Components;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>
/// The cards of a budget's running projects, written once in one culture. Hundreds of components for each request would
/// be too slow, so a request only puts these pieces in its own order and marks which are ticked or filtered out.
/// </summary>
public sealed class ProjectCards
{
    private readonly ProjectCard[] _cards;

    /// <summary>The start of the <c>li</c> tag, for each place in a voter's random order.</summary>
    private readonly string[] _openingTags;

    internal ProjectCards(Election election, Budget budget, int? expectedVoters, bool forBallot)
    {
        ExpectedVoters = expectedVoters;
        var alphabet = StringComparer.Create(CultureInfo.CurrentCulture, CompareOptions.IgnoreCase);
        var running = budget.Projects.Where(project => !project.IsWithdrawn).ToList();

        // Numbered as they first appear, so that a number means the same in every language.
        var categories = running
            .Select(project => project.Category.Current)
            .Where(name => name.Length > 0)
            .Distinct(alphabet)
            .ToList();
        Categories = [.. categories.Index().OrderBy(category => category.Item, alphabet)];

        var writer = new ProjectCardWriter(election, budget, expectedVoters, forBallot);
        _cards = new ProjectCard[running.Count];
        foreach (var (placeByName, project) in running.OrderBy(project => project.Name.Current, alphabet).Index())
        {
            var category = categories.FindIndex(name => alphabet.Equals(name, project.Category.Current));
            _cards[placeByName] = writer.Write(project, category, placeByName);
        }

        _openingTags = [.. Enumerable.Range(0, running.Count).Select(place => $"<li data-place=\"{place}\"")];
    }

    /// <summary>The number of voters from which the cards' estimates were made.</summary>
    internal int? ExpectedVoters { get; }

    internal (int Number, string Name)[] Categories { get; }

    internal int Count => _cards.Length;

    /// <summary>About how much memory the cards take.</summary>
    internal long Bytes =>
        sizeof(char) * _cards.Sum(card => (long)card.Html.Length + card.TickedHtml.Length + card.SearchableText.Length);

    /// <summary>
    /// Every card, in the filter's order, and how many it shows. The others are there but hidden, so that their ticks
    /// are still sent and the script can show them again.
    /// </summary>
    internal (RenderFragment Html, int Shown) Arrange(ProjectFilter filter, uint orderSeed, BallotDraft draft)
    {
        var words = SearchText.WordsOf(filter.Search);
        var ticked = draft.ProjectIds.ToHashSet();
        var pieces = new List<string>(Count * 2);
        var shown = 0;
        foreach (var (randomPlace, card) in Sorted(Shuffled(orderSeed), filter.Sort))
        {
            var isTicked = ticked.Contains(card.Project.Id);
            var isInCategory = filter.Category is null || filter.Category == card.Category;
            if (isInCategory && (isTicked || !filter.OnlyChosen) && card.HasAll(words))
            {
                shown++;
                pieces.Add(_openingTags[randomPlace]);
            }
            else
            {
                pieces.Add($"{_openingTags[randomPlace]} hidden");
            }

            pieces.Add(isTicked ? card.TickedHtml : card.Html);
        }

        return (builder => pieces.ForEach(piece => builder.AddMarkupContent(0, piece)), shown);
    }

    /// <summary>Each card with its place in the random order, which also breaks ties.</summary>
    private static IEnumerable<(int RandomPlace, ProjectCard Card)> Sorted(ProjectCard[] shuffled, string sort) =>
        sort switch
        {
            ProjectFilter.CheapestFirst => shuffled.Index().OrderBy(placed => placed.Item.Project.Cost),
            ProjectFilter.DearestFirst => shuffled.Index().OrderByDescending(placed => placed.Item.Project.Cost),
            ProjectFilter.ByName => shuffled.Index().OrderBy(placed => placed.Item.PlaceByName),
            _ => shuffled.Index(),
        };

    /// <summary>
    /// SplitMix64's finaliser. Each project gets a key of its own, so a withdrawal leaves the others in their order.
    /// </summary>
    private static ulong ShuffleKey(uint seed, ProjectId projectId)
    {
        var mixed = ((ulong)seed << 32) | (uint)projectId.Value;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    private ProjectCard[] Shuffled(uint seed)
    {
        var cards = _cards.ToArray();
        var keys = Array.ConvertAll(cards, card => ShuffleKey(seed, card.Project.Id));
        Array.Sort(keys, cards);
        return cards;
    }
}
