using PbPortal.Counting;

namespace PbPortal.Formats.Record;

internal sealed record ProjectDocument(
    string Id,
    decimal Cost,
    int Supporters,
    long Points,
    Fate Fate,
    int? Round,
    double FirstSupport,
    double LastSupport,
    double LastReach,
    IReadOnlyList<double> SupportersPaid,
    double SupportersKept
)
{
    public static ProjectDocument Of(ProjectResult project, Spending spending) =>
        new(
            project.Id,
            Units.Of(project.Cost),
            project.Supporters,
            project.Points,
            project.Fate,
            project.Round + 1,
            Units.Of(project.FirstSupport),
            Units.Of(project.LastSupport),
            Units.Of(project.LastReach),
            [.. spending.Paid.Select(Units.Of)],
            Units.Of(spending.Unspent)
        );
}
