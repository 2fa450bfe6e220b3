using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>Each voter counts once in a day, a district and a channel: those of her first ballot.</summary>
/// <param name="Voters">Those who have voted on at least one budget.</param>
/// <param name="Admitted">Those who may vote or have. Null where there is no roll.</param>
/// <param name="Days">Every day from the opening to today or the close, in the election's zone.</param>
/// <param name="Districts">With a null name for voters in none.</param>
/// <param name="Channels">Those by which anyone has voted.</param>
/// <param name="Budgets">Ballots by the id of their budget.</param>
internal sealed record TurnoutFigures(
    int Voters,
    int? Admitted,
    IReadOnlyList<(DateOnly Day, int Voters)> Days,
    IReadOnlyList<(string? District, int Voters, int? Admitted)> Districts,
    IReadOnlyList<(Channels Channel, int Voters)> Channels,
    IReadOnlyDictionary<int, int> Budgets
);
