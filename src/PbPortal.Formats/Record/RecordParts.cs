using PbPortal.Counting;

namespace PbPortal.Formats.Record;

// The JSON files of a record, as docs/record.md describes them. Amounts are in whole currency units.

/// <param name="Format">Always <see cref="RecordLayout.Format"/>.</param>
/// <param name="Version">Rises when a verifier of the version before could no longer check a record.</param>
/// <param name="Files">
/// The SHA-256 of every other file, ballots kept for auditors included, in lower-case hex by path.
/// </param>
internal sealed record Manifest(string Format, int Version, IReadOnlyDictionary<string, string> Files);

internal sealed record RecordedElection(
    string Slug,
    string Title,
    string Currency,
    string TimeZone,
    DateTimeOffset OpenedAt,
    DateTimeOffset ClosedAt,
    bool Imported,
    bool BallotsForAuditorsOnly,
    string Engine,
    CountOptions Counting,
    RecordedLimits? Limits,
    IReadOnlyList<RecordedBudget> Budgets
);

internal sealed record RecordedLimits(int MinProjects, int MaxProjects, int MaxCents);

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

internal sealed record RecordedProject(string Id, string Name, decimal Cost, bool Withdrawn, string? RivalGroup);

internal sealed record RecordedChange(
    DateTimeOffset At,
    string Kind,
    int? Budget,
    string? Project,
    DateTimeOffset? Deadline,
    string Reason
);

/// <param name="Voters">The people who voted on at least one budget. Null where imported files cannot tell.</param>
/// <param name="Budgets">In the order of the election's budgets.</param>
internal sealed record RecordedResult(int? Voters, IReadOnlyList<RecordedOutcome> Budgets);

/// <param name="Turnout">Who voted.</param>
/// <param name="WinnersOnly">Too few voted for ballots or a transcript to be published.</param>
/// <param name="Funded">
/// Project ids in the order of funding, or of the project list where only winners are published.
/// </param>
/// <param name="Spent">What the funded projects cost.</param>
internal sealed record RecordedOutcome(Turnout Turnout, bool WinnersOnly, IReadOnlyList<string> Funded, decimal Spent);
