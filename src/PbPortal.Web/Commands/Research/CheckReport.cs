using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;
using PbPortal.Web.Commands.Counting;
using static PbPortal.Web.Commands.TerminalText;

namespace PbPortal.Web.Commands.Research;

/// <summary>What <c>check</c> prints.</summary>
/// <param name="rule">Null for the file's own winners.</param>
internal sealed class CheckReport(
    string path,
    PbFile election,
    string? rule,
    IReadOnlyList<int> funded,
    ProportionalityReport report,
    IReadOnlyList<EjrViolation> violations
)
{
    /// <summary>EJR+ does not count, since scripts rely on the exit code of version 1.0.</summary>
    public bool Passes => report.MeetsStrongPr;

    public string Json()
    {
        var groups = violations.Select(group => new
        {
            Project = election.Projects[group.Project].Id,
            Cost = Units.Of(election.Projects[group.Project].Cost),
            group.Voters,
            Share = Units.Of(group.Share),
            MostGain = Units.Of(group.MostGain),
        });
        var line = new
        {
            File = path,
            Rule = rule ?? "selected",
            Funded = funded.Select(place => election.Projects[place].Id),
            Pr = report.MeetsPr,
            StrongPr = report.MeetsStrongPr,
            EjrPlus = violations.Count == 0,
            ShortChanged = groups,
        };
        return JsonSerializer.Serialize(line, JsonSerializerOptions.Web);
    }

    public void Write(TextWriter output)
    {
        var chooses = rule is null ? "the file selects" : $"{rule} funds";
        output.WriteLine($"{path}: {chooses} {Number(funded.Count)} of {Number(election.Projects.Count, "project")}");
        output.WriteLine($"Groups of voters who support exactly the same projects: {Number(report.Groups)}");
        output.WriteLine(
            $"Groups whose share of the budget would pay for one of them: {Number(report.GroupsWithClaim)}"
        );
        output.WriteLine($"PR: {HoldsOrFails(report.ShortChanged.Count(group => group.BreaksPr), "group")}");
        output.WriteLine($"Strong-PR: {HoldsOrFails(report.ShortChanged.Count, "group")}");
        output.WriteLine($"EJR+: {HoldsOrFails(violations.Count, "project")}");
        foreach (var group in report.ShortChanged)
        {
            var ids = string.Join(", ", group.Projects.Select(place => Printable(election.Projects[place].Id)));
            var broken = group.BreaksPr ? "PR and Strong-PR" : "Strong-PR";
            output.WriteLine();
            output.WriteLine($"{Number(group.Voters, "voter")} for {ids} and nothing else ({broken})");
            output.WriteLine(
                $"  Share {Money(group.Share)}, of which {Money(group.Received)} was spent on these projects."
            );
            foreach (var place in group.Owed)
            {
                output.WriteLine(RestWouldPayFor(place));
            }
        }

        foreach (var group in violations)
        {
            var id = Printable(election.Projects[group.Project].Id);
            output.WriteLine();
            output.WriteLine($"{Number(group.Voters, "voter")} for {id}, whatever else they chose (EJR+)");
            output.WriteLine($"  Share {Money(group.Share)}, and none of them got more than {Money(group.MostGain)}.");
            output.WriteLine(RestWouldPayFor(group.Project));
        }
    }

    private static string HoldsOrFails(int failures, string noun) =>
        failures == 0 ? "holds" : $"fails for {Number(failures, noun)}";

    private string RestWouldPayFor(int place)
    {
        var project = election.Projects[place];
        var name = project.Name is null ? "" : $": {Printable(project.Name)}";
        return $"  The rest would pay for {Printable(project.Id)}, at {Money(project.Cost)}{name}";
    }
}
