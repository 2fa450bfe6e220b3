using System.ComponentModel;
using PbPortal.Elections;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Api;

internal sealed record ProjectResultJson(
    string Id,
    bool Funded,
    [property: Description("Why it won or lost, such as support, transfers, remainder, shortOfMoney or withdrawn.")]
        string Reason,
    int Supporters,
    [property: Description("The path of the page that explains it.")] string Page
)
{
    public static List<ProjectResultJson> AllOf(PublishedBudget budget) =>
        [.. Enumerable.Range(0, budget.Projects.Count).Select(place => Of(budget, place))];

    private static ProjectResultJson Of(PublishedBudget budget, int place)
    {
        var project = budget.Projects[place];
        var explanation = budget.Explain(place)!;
        return new ProjectResultJson(
            Id: project.Code,
            Funded: explanation.IsFunded,
            Reason: explanation.Reason.Name(),
            Supporters: explanation.Supporters,
            Page: ElectionPaths.ProjectResult(budget.Election.Slug, project.Id)
        );
    }
}
