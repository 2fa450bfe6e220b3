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
)
{
    /// <summary>The lowest that can hold it, so that an older verifier checks all that it can.</summary>
    public int VersionNeeded()
    {
        var hasOwnRules = Budgets.Any(budget => budget.Counting is not null || budget.Ballot is not null);
        return hasOwnRules || Counting.MinimumPoints != 0 || Counting.StopAtMisfit ? 2 : 1;
    }
}
