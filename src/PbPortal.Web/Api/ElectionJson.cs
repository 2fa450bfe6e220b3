using System.ComponentModel;
using PbPortal.Counting;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Api;

internal sealed record ElectionJson(
    string Slug,
    string Title,
    [property: Description("Markdown.")] string Description,
    [property: Description("The language of the texts.")] string Language,
    [property: Description("upcoming, voting, closed, published, cancelled, or draft if it is one again.")]
        string State,
    [property: Description("An ISO 4217 code, or empty for an imported file that names none.")] string Currency,
    string TimeZone,
    DateTimeOffset OpensAt,
    [property: Description("The first instant at which a ballot is too late.")] DateTimeOffset ClosesAt,
    DateTimeOffset? PublishedAt,
    bool Imported,
    bool Rehearsal,
    CountOptions Counting,
    [property: Description("Empty while it is cancelled or a draft.")] IReadOnlyList<BudgetJson> Budgets,
    [property: Description("What was changed after opening, oldest first.")] IReadOnlyList<ChangeJson> Changes
)
{
    public static ElectionJson Of(Election election, DateTimeOffset now) =>
        new(
            Slug: election.Slug,
            Title: election.Title.Main,
            Description: election.IsStopped ? "" : election.Description.Main,
            Language: election.Languages is [var main, ..] ? main : "en",
            State: election.PhaseAt(now).ToString().ToLowerInvariant(),
            Currency: election.Currency,
            TimeZone: election.TimeZone,
            OpensAt: election.OpensAt,
            ClosesAt: election.ClosedAt ?? election.ClosesAt,
            PublishedAt: election.PublishedAt,
            Imported: election.IsImported,
            Rehearsal: election.RehearsalOfId is not null,
            Counting: election.CountOptions(),
            Budgets: election.IsStopped
                ? []
                : [.. election.Budgets.Select((budget, index) => BudgetJson.Of(election, budget, number: index + 1))],
            Changes: ChangeJson.AllOf(election)
        );
}
