namespace PbPortal.Web.Voting.Browsing;

/// <summary>One project in a list: its finished HTML, and what the list is sorted and filtered by.</summary>
internal sealed class ProjectCard
{
    public required Project Project { get; init; }

    /// <summary>Its number in <see cref="ProjectCards.Categories"/>, or -1 if it has none.</summary>
    public required int Category { get; init; }

    /// <summary>Its place in alphabetical order.</summary>
    public required int PlaceByName { get; init; }

    /// <summary>Its text as <see cref="Citizens.SearchText"/> folds it.</summary>
    public required string SearchableText { get; init; }

    /// <summary>The <c>li</c> element without its first attributes, which differ from request to request.</summary>
    public required string Html { get; init; }

    public required string TickedHtml { get; init; }

    public bool HasAll(string[] words) =>
        words.Length == 0 || Array.TrueForAll(words, word => SearchableText.Contains(word, StringComparison.Ordinal));
}
