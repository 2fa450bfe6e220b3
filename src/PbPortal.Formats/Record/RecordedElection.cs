using PbPortal.Counting;

namespace PbPortal.Formats.Record;

/// <summary>The <c>election.json</c> of a record. docs/record.md describes it and the other files.</summary>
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
