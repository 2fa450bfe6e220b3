using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using PbPortal.Elections;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>
/// The cards of a budget's running projects, written once in one culture. Hundreds of components for each request would
/// be too slow, so a request only puts these pieces in its own order and marks which are ticked or filtered out.
/// </summary>
public sealed class CardDeck
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly Election _election;
    private readonly Budget _budget;
    private readonly bool _forBallot;
    private readonly bool _mostHavePhotos;
    private readonly Card[] _cards;
    private readonly string[] _openings;

    internal CardDeck(Election election, Budget budget, int? voters, bool forBallot)
    {
        (_election, _budget, Voters, _forBallot) = (election, budget, voters, forBallot);
        var alphabet = StringComparer.Create(CultureInfo.CurrentCulture, CompareOptions.IgnoreCase);
        var running = budget.Projects.FindAll(project => !project.IsWithdrawn);
        _mostHavePhotos = running.Count(project => project.PhotoId is not null) * 2 > running.Count;

        // Numbered as they first appear, so that a number means the same in every language.
        var categories = running
            .Select(project => project.Category.Current)
            .Where(name => name.Length > 0)
            .Distinct(alphabet)
            .ToList();
        Categories = [.. categories.Index().OrderBy(category => category.Item, alphabet)];
        _cards =
        [
            .. running
                .OrderBy(project => project.Name.Current, alphabet)
                .Select(
                    (project, byName) =>
                        Write(
                            project,
                            categories.FindIndex(name => alphabet.Equals(name, project.Category.Current)),
                            byName
                        )
                ),
        ];
        _openings = [.. running.Select((_, place) => Invariant($"<li data-place=\"{place}\""))];
    }

    /// <summary>The number of voters from which the cards' estimates were made.</summary>
    internal int? Voters { get; }

    internal (int Number, string Name)[] Categories { get; }

    internal int Count => _cards.Length;

    /// <summary>
    /// Every card, in the filter's order, and how many it shows. The others are there but hidden, so that their ticks
    /// are still sent and the script can show them again.
    /// </summary>
    internal (RenderFragment Cards, int Shown) Deal(ProjectFilter filter, uint seed, Draft draft)
    {
        var shuffled = _cards.ToArray();
        Array.Sort(Array.ConvertAll(shuffled, card => Lot(seed, card.Project.Id)), shuffled);
        var dealt = filter.Sort switch
        {
            "cheap" => shuffled.Index().OrderBy(placed => placed.Item.Project.Cost),
            "dear" => shuffled.Index().OrderByDescending(placed => placed.Item.Project.Cost),
            "name" => shuffled.Index().OrderBy(placed => placed.Item.ByName),
            _ => shuffled.Index(),
        };

        var words = SearchText.Fold(filter.Search).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var ticked = draft.Projects.ToHashSet();
        var pieces = new List<string>(Count * 2);
        var shown = 0;
        foreach (var (place, card) in dealt)
        {
            var isTicked = ticked.Contains(card.Project.Id);
            var isShown =
                (filter.Category ?? card.Category) == card.Category
                && (isTicked || !filter.OnlyChosen)
                && card.HasAll(words);
            shown += isShown ? 1 : 0;
            pieces.Add(isShown ? _openings[place] : $"{_openings[place]} hidden");
            pieces.Add(isTicked ? card.Ticked : card.Plain);
        }

        return (builder => pieces.ForEach(piece => builder.AddMarkupContent(0, piece)), shown);
    }

    private Card Write(Project project, int category, int byName)
    {
        var (id, name, whereabouts) = (project.Id, project.Name.Current, ProjectWording.Whereabouts(project));
        var summary = SafeMarkdown.Summary(project.Description.Current);
        var words = SearchText.Fold($"{name} {project.Category.Current} {summary} {whereabouts}");
        var title = _forBallot
            ? Encoder.Encode(name)
            : Invariant($"""<a href="/e/{Encoder.Encode(_election.Slug)}/projects/{id}">{Encoder.Encode(name)}</a>""");
        var body =
            Invariant(
                $""" id="p{id}" data-category="{category}" data-cost="{project.Cost}" data-name="{byName}">{Photo(project)}"""
            )
            + Invariant($"""<h2 id="n{id}"{Language(project.Name)}>{title}</h2>""")
            + Tagged($"""<p class="eyebrow"{Language(project.Category)}>""", project.Category.Current, "</p>")
            + Tagged($"<p{Language(project.Description)}>", summary, "</p>")
            + Tagged("""<p class="where">""", whereabouts, "</p>")
            + Tagged("""<div class="cost"><b>""", _election.Money(project.Cost), "</b> ")
            + Tagged("<small>", ProjectWording.Coins(_election, _budget, project, Voters), "</small>")
            + "</div>";
        if (!_forBallot)
        {
            return new Card(project, category, byName, words, $"{body}</li>", $"{body}</li>");
        }

        var tick = Invariant(
            $"""<div class="pick"><label><input type="checkbox" name="p" value="{id}" aria-labelledby="choose n{id}" """
        );
        var rest =
            Tagged("><span><b>", VotingText.Choose, "</b>")
            + Tagged("<b>", VotingText.IsChosen, "</b></span></label>")
            + Tagged(
                Invariant($"""<button name="open" value="{id}" aria-labelledby="details n{id}">"""),
                VotingText.Details,
                "</button></div></li>"
            );
        return new Card(project, category, byName, words, $"{body}{tick}{rest}", $"{body}{tick}checked{rest}");
    }

    /// <summary>
    /// Where most projects have a photo, the others get a blank of the same size, so that the rows stay even.
    /// </summary>
    private string Photo(Project project) =>
        project.PhotoId switch
        {
            { } photo =>
                $"""<img class="photo" loading="lazy" src="/pictures/{photo}" alt="{Encoder.Encode(project.PhotoAlt.Current)}">""",
            null when _mostHavePhotos => """<div class="photo"></div>""",
            null => "",
        };

    private string Language(LocalText text) => Tagged(" lang=\"", _election.LanguageOf(text), "\"");

    /// <summary>
    /// SplitMix64's finaliser. Each project draws its own lot, so a withdrawal leaves the others in their order.
    /// </summary>
    private static ulong Lot(uint seed, int projectId)
    {
        var mixed = ((ulong)seed << 32) | (uint)projectId;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    private static string Tagged(string before, string? text, string after) =>
        string.IsNullOrEmpty(text) ? "" : before + Encoder.Encode(text) + after;

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    private sealed record Card(Project Project, int Category, int ByName, string Words, string Plain, string Ticked)
    {
        public bool HasAll(string[] words) =>
            words.Length == 0 || Array.TrueForAll(words, word => Words.Contains(word, StringComparison.Ordinal));
    }
}
