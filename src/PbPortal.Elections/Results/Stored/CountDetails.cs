using System.Text.Json.Serialization;
using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>How a budget was counted, round by round.</summary>
/// <param name="Transcript">The rounds.</param>
/// <param name="Analysis">The metrics, and where each project's supporters' money went.</param>
/// <param name="Proportionality">The outcome of the check.</param>
/// <param name="IsApproval">Every ballot gave each of its projects one point.</param>
/// <param name="Original">The winners that an imported file names, if it names any.</param>
public sealed record CountDetails(
    Transcript Transcript,
    Analysis Analysis,
    ProportionalityVerdict Proportionality,
    bool IsApproval,
    MeasuredWinners? Original
)
{
    /// <summary>The minimum of points that an imported file names, if the count had a lower one or none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? UnappliedMinimum { get; init; }

    /// <summary>What an imported file says of itself, such as that its paper ballots are missing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FilesComment { get; init; }
}
