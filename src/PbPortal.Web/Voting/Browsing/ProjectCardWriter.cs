using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using PbPortal.Elections;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>
/// Writes the HTML of a budget's cards in the current culture. On the ballot a card has a checkbox and a button, and
/// elsewhere its title is a link.
/// </summary>
internal sealed class ProjectCardWriter(Election election, Budget budget, int? expectedVoters, bool forBallot)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly bool _mostHavePhotos = MostHavePhotos(budget);

    public ProjectCard Write(Project project, int category, int placeByName)
    {
        var summary = SafeMarkdown.Summary(project.Description.Current);
        var numberAndPlace = ProjectWording.NumberAndPlace(project);
        var coins = ProjectWording.CostInCoins(election, budget, project, expectedVoters);

        var body = new StringBuilder()
            .Append(Invariant, $" id=\"p{project.Id}\" data-category=\"{category}\"")
            .Append(Invariant, $" data-cost=\"{project.Cost}\" data-name=\"{placeByName}\">")
            .Append(Photo(project))
            .Append(Invariant, $"<h2 id=\"n{project.Id}\"{LanguageAttributes(project.Name)}>{Title(project)}</h2>")
            .Append(Element("p", project.Category.Current, $" class=\"eyebrow\"{LanguageAttributes(project.Category)}"))
            .Append(Element("p", summary, LanguageAttributes(project.Description)))
            .Append(Element("p", numberAndPlace, " class=\"where\""))
            .Append("<div class=\"cost\">")
            .Append(Element("b", election.Money(project.Cost)))
            .Append(' ')
            .Append(Element("small", coins))
            .Append("</div>")
            .ToString();

        var text = $"{project.Name.Current} {project.Category.Current} {summary} {numberAndPlace}";
        return new ProjectCard
        {
            Project = project,
            Category = category,
            PlaceByName = placeByName,
            SearchableText = SearchText.Fold(text),
            Html = $"{body}{Controls(project, isTicked: false)}</li>",
            TickedHtml = $"{body}{Controls(project, isTicked: true)}</li>",
        };
    }

    private static bool MostHavePhotos(Budget budget)
    {
        var running = budget.Projects.Where(project => !project.IsWithdrawn).ToList();
        return running.Count(project => project.PhotoId is not null) * 2 > running.Count;
    }

    /// <summary>Nothing if there is no text.</summary>
    private static string Element(string name, string? text, string attributes = "") =>
        string.IsNullOrEmpty(text) ? "" : $"<{name}{attributes}>{Encoder.Encode(text)}</{name}>";

    private string Title(Project project)
    {
        if (forBallot)
        {
            return Encoder.Encode(project.Name.Current);
        }

        var address = Encoder.Encode(ElectionPaths.Project(election.Slug, project.Id));
        return $"<a href=\"{address}\">{Encoder.Encode(project.Name.Current)}</a>";
    }

    /// <summary>
    /// Where most projects have a photo, the others get a blank of the same size, so that the rows stay even.
    /// </summary>
    private string Photo(Project project)
    {
        if (project.PhotoId is not { } photoId)
        {
            return _mostHavePhotos ? "<div class=\"photo\"></div>" : "";
        }

        var alt = Encoder.Encode(project.PhotoAlt.Current);
        return $"<img class=\"photo\" loading=\"lazy\" src=\"{ElectionPaths.Picture(photoId)}\" alt=\"{alt}\">";
    }

    private string Controls(Project project, bool isTicked)
    {
        if (!forBallot)
        {
            return "";
        }

        var id = project.Id;
        return new StringBuilder("<div class=\"pick\"><label>")
            .Append(Invariant, $"<input type=\"checkbox\" name=\"p\" value=\"{id}\" aria-labelledby=\"choose n{id}\" ")
            .Append(isTicked ? "checked>" : ">")
            .Append(Invariant, $"<span>{Element("b", VotingText.Choose)}{Element("b", VotingText.IsChosen)}</span>")
            .Append("</label>")
            .Append(Invariant, $"<button name=\"open\" value=\"{id}\" aria-labelledby=\"details n{id}\">")
            .Append(Encoder.Encode(VotingText.Details))
            .Append("</button></div>")
            .ToString();
    }

    private string LanguageAttributes(LocalText text) =>
        election.LanguageOf(text) is { Length: > 0 } language
            ? $" lang=\"{Encoder.Encode(language)}\" dir=\"auto\""
            : " dir=\"auto\"";
}
