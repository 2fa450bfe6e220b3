using System.Text.Json.Serialization;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>One budget's part of an <see cref="ElectionResult"/>.</summary>
/// <param name="Turnout">Who voted.</param>
/// <param name="Funded">
/// In the order of funding, or of the project list where there are no <paramref name="Details"/>.
/// </param>
/// <param name="Spent">What the funded projects cost.</param>
/// <param name="Details">Null where too few voted. They are then not stored at all, so nothing can show them.</param>
public sealed record BudgetResult(
    Turnout Turnout,
    IReadOnlyList<int> Funded,
    long Spent,
    [property: JsonPropertyName("Count")] CountDetails? Details
);
