using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>One budget's part of an <see cref="ElectionResult"/>.</summary>
/// <param name="Turnout">Who voted.</param>
/// <param name="Funded">
/// In the order of funding, or of the project list where there is no <paramref name="Count"/>.
/// </param>
/// <param name="Spent">What the funded projects cost.</param>
/// <param name="Count">Null where too few voted. It is then not stored at all, so nothing can show it.</param>
public sealed record BudgetResult(Turnout Turnout, IReadOnlyList<int> Funded, long Spent, CountDetails? Count);
