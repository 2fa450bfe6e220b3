using System.Text.Json.Serialization;

namespace PbPortal.Formats.Record;

/// <summary>What a ballot was allowed to be.</summary>
internal sealed record RecordedLimits(int MinProjects, int MaxProjects, int MaxCents)
{
    /// <summary>The most that the projects on one ballot could cost together.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? MaxCost { get; init; }
}
