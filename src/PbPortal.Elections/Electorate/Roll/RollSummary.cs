namespace PbPortal.Elections.Electorate;

/// <summary>
/// The size of an election's electorate. Only <paramref name="Removed"/> counts those who were struck off.
/// </summary>
/// <remarks><paramref name="UnnamedCodes"/> are working codes that were issued to nobody in particular.</remarks>
internal sealed record RollSummary(
    int Voters,
    int OnRoll,
    int WithEmail,
    int WithCode,
    int WaitingForCode,
    int Removed,
    int UnnamedCodes
);
