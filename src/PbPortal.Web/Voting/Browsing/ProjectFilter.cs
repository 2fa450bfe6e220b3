using PbPortal.Web.Requests;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>How a list of projects is narrowed and sorted. It travels in the address, and names no project.</summary>
/// <param name="Search">Words that must all be on a card.</param>
/// <param name="Category">A category's number in the budget's cards.</param>
/// <param name="Sort">One of this type's constants.</param>
/// <param name="OnlyChosen">Show only what she has ticked.</param>
public sealed record ProjectFilter(string Search, int? Category, string Sort, bool OnlyChosen)
{
    internal const string InRandomOrder = "";
    internal const string CheapestFirst = "cheap";
    internal const string DearestFirst = "dear";
    internal const string ByName = "name";

    private const int LongestSearch = 100;

    /// <summary>Only the fields that are set.</summary>
    internal QueryString Query
    {
        get
        {
            var fields = new Dictionary<string, string?>
            {
                ["q"] = Search,
                ["category"] = FormattableString.Invariant($"{Category}"),
                ["sort"] = Sort,
                ["mine"] = OnlyChosen ? "1" : "",
            };
            return QueryString.Create(fields.Where(pair => !string.IsNullOrEmpty(pair.Value)));
        }
    }

    internal static ProjectFilter Of(IQueryCollection query) => Read(name => query[name].FirstOrDefault() ?? "");

    internal static ProjectFilter Of(PostedForm form) => Read(name => form[name]);

    private static ProjectFilter Read(Func<string, string> field)
    {
        var sort = field("sort");
        return new(
            Search: string.Concat(field("q").Trim().EnumerateRunes().Take(LongestSearch)),
            Category: WholeNumber.Parse(field("category")),
            Sort: sort is CheapestFirst or DearestFirst or ByName ? sort : InRandomOrder,
            OnlyChosen: field("mine").Length > 0
        );
    }
}
