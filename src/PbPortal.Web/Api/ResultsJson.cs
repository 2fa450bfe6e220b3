using System.ComponentModel;
using PbPortal.Counting;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Api;

internal sealed record ResultsJson(
    string Slug,
    string Currency,
    Rule Rule,
    [property: Description("The SHA-256 of the record's manifest.")] string Fingerprint,
    [property: Description("The people who voted on at least one budget. Null for several imported files.")]
        int? Voters,
    IReadOnlyList<BudgetResultJson> Budgets
)
{
    public static ResultsJson Of(PublishedElection published) =>
        new(
            Slug: published.Election.Slug,
            Currency: published.Election.Currency,
            Rule: published.Election.Rule,
            Fingerprint: published.Fingerprint,
            Voters: published.Voters,
            Budgets: [.. published.Budgets.Select(BudgetResultJson.Of)]
        );
}
