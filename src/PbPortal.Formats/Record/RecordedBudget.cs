using System.Text.Json.Serialization;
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
    public const string Ticks = "ticks";

    /// <summary>Only where it differs from the election's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CountOptions? Counting { get; init; }

    /// <summary><see cref="Ticks"/>, or null for a coin and for an import.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Ballot { get; init; }

    /// <summary>Only where they differ from the election's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RecordedLimits? Limits { get; init; }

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
