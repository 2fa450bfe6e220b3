using System.ComponentModel;
using PbPortal.Elections;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Api;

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
    public static List<ProjectJson> AllOf(Election election)
    {
        List<ProjectJson> projects = [];
        foreach (var (index, budget) in election.Budgets.Index())
        {
            projects.AddRange(budget.Projects.Select(project => Of(election, budgetNumber: index + 1, project)));
        }

        return projects;
    }

    private static ProjectJson Of(Election election, int budgetNumber, Project project) =>
        new(
            Budget: budgetNumber,
            Id: project.Code,
            Name: project.Name.Main,
            Cost: Units.Of(project.Cost),
            Description: project.Description.Main,
            Category: project.Category.Main,
            Place: project.Place.Main,
            RivalGroup: project.RivalGroup,
            Withdrawn: project.IsWithdrawn,
            Photo: project.PhotoId is { } photo ? ElectionPaths.Picture(photo) : null,
            Page: ElectionPaths.Project(election.Slug, project.Id)
        );
}
