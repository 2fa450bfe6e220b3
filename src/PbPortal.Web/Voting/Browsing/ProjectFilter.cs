namespace PbPortal.Web.Voting.Browsing;

/// <summary>How a list of projects is narrowed and sorted. It travels in the address, and names no project.</summary>
/// <param name="Search">Words that must all be on a card.</param>
/// <param name="Category">A category's number in the budget's cards.</param>
/// <param name="Sort"><c>cheap</c>, <c>dear</c>, <c>name</c>, or empty for her own random order.</param>
/// <param name="OnlyChosen">Show only what she has ticked.</param>
public sealed record ProjectFilter(string Search, int? Category, string Sort, bool OnlyChosen)
{
    private const int LongestSearch = 100;

    internal QueryString Query =>
        QueryString.Create(
            new Dictionary<string, string?>
            {
                ["q"] = Search,
                ["category"] = FormattableString.Invariant($"{Category}"),
                ["sort"] = Sort,
                ["mine"] = OnlyChosen ? "1" : "",
            }.Where(pair => pair.Value!.Length > 0)
        );

    internal static ProjectFilter Of(HttpRequest request) => Read(name => request.Query[name].FirstOrDefault() ?? "");

    internal static ProjectFilter Read(Func<string, string> field) =>
        new(
            string.Concat(field("q").Trim().EnumerateRunes().Take(LongestSearch)),
            Draft.Number(field("category")),
            field("sort") is "cheap" or "dear" or "name" ? field("sort") : "",
            field("mine").Length > 0
        );
}
