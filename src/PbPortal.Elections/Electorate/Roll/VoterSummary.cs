namespace PbPortal.Elections.Electorate;

/// <summary>What staff see of a voter.</summary>
public sealed record VoterSummary(
    Guid Id,
    string? ResidentId,
    string? Name,
    string? Email,
    string? District,
    bool AllDistricts,
    bool IsRemoved,
    bool HasCode,
    bool HasVoted,
    string? Serial
)
{
    public string? Language { get; init; }
}
