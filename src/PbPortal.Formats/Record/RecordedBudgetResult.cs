namespace PbPortal.Formats.Record;

/// <summary>The result of one budget.</summary>
/// <param name="Turnout">Who voted.</param>
/// <param name="WinnersOnly">Too few voted for ballots or a transcript to be published.</param>
/// <param name="Funded">
/// Project ids in the order of funding, or of the project list where only winners are published.
/// </param>
/// <param name="Spent">What the funded projects cost, in whole currency units.</param>
internal sealed record RecordedBudgetResult(
    Turnout Turnout,
    bool WinnersOnly,
    IReadOnlyList<string> Funded,
    decimal Spent
);
