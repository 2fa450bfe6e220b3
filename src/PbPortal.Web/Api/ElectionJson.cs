using System.ComponentModel;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Api;

internal sealed record ElectionJson(
    string Slug,
    string Title,
    [property: Description("Markdown.")] string Description,
    [property: Description("The language of the texts.")] string Language,
    [property: Description("upcoming, voting, closed or published.")] string State,
    [property: Description("An ISO 4217 code, or empty for an imported file that names none.")] string Currency,
    string TimeZone,
    DateTimeOffset OpensAt,
    [property: Description("The first instant at which a ballot is too late.")] DateTimeOffset ClosesAt,
    DateTimeOffset? PublishedAt,
    bool Imported,
    bool Rehearsal,
    CountOptions Counting,
    IReadOnlyList<BudgetJson> Budgets
)
{
    public static ElectionJson Of(Election election, DateTimeOffset now) =>
        new(
            election.Slug,
            election.Title.Main,
            election.Description.Main,
            election.Languages.FirstOrDefault() ?? "en",
            election.PhaseAt(now).ToString().ToLowerInvariant(),
            election.Currency,
            election.TimeZone,
            election.OpensAt,
            election.ClosedAt ?? election.ClosesAt,
            election.PublishedAt,
            election.IsImported,
            election.RehearsalOfId is not null,
            election.Counting(),
            [
                .. election.Budgets.Select(
                    (budget, place) =>
                        new BudgetJson(place + 1, budget.Name.Main, budget.District, Units.Of(budget.Amount))
                ),
            ]
        );
}

internal sealed record BudgetJson(
    [property: Description("Its place in the election, from 1.")] int Number,
    string Name,
    string? District,
    decimal Amount
);

internal sealed record ProjectJson(
    [property: Description("The number of its budget.")] int Budget,
    [property: Description("The organiser's id for it, unique within its budget.")] string Id,
    string Name,
    decimal Cost,
    [property: Description("Markdown.")] string Description,
    string Category,
    string Place,
    [property: Description("Of the projects in a budget that share this label, at most one is funded.")]
        string? RivalGroup,
    bool Withdrawn,
    [property: Description("The path of its photo.")] string? Photo,
    [property: Description("The path of its page.")] string Page
)
{
    public static List<ProjectJson> AllOf(Election election) =>
        [
            .. election.Budgets.SelectMany(
                (budget, place) =>
                    budget.Projects.Select(project => new ProjectJson(
                        place + 1,
                        project.Code,
                        project.Name.Main,
                        Units.Of(project.Cost),
                        project.Description.Main,
                        project.Category.Main,
                        project.Place.Main,
                        project.RivalGroup,
                        project.IsWithdrawn,
                        project.PhotoId is { } photo ? $"/pictures/{photo}" : null,
                        $"/e/{election.Slug}/projects/{project.Id}"
                    ))
            ),
        ];
}
