using PbPortal.Counting;

namespace PbPortal.Formats.Record;

/// <summary>A budget in <c>election.json</c>. Its amount is in whole currency units.</summary>
internal sealed record RecordedBudget(
    string Name,
    string? District,
    decimal Amount,
    IReadOnlyList<RecordedProject> Projects
)
{
    public Contest ContestOf(BallotBox ballots) =>
        new(
            Units.ToHundredths(Amount),
            Projects.Select(project => new Candidate(
                project.Id,
                Units.ToHundredths(project.Cost),
                project.Withdrawn,
                project.RivalGroup
            )),
            ballots
        );
}
