namespace PbPortal.Formats.Record;

/// <summary>The <c>result.json</c> of a record.</summary>
/// <param name="Voters">The people who voted on at least one budget. Null where imported files cannot tell.</param>
/// <param name="Budgets">In the order of the election's budgets.</param>
internal sealed record RecordedResult(int? Voters, IReadOnlyList<RecordedBudgetResult> Budgets);
