using System.Text.Json.Serialization;

namespace PbPortal.Counting;

/// <summary>What separated tied projects. An elimination takes each of these in reverse.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<TieBreak>))]
public enum TieBreak
{
    /// <summary>More supporters.</summary>
    [JsonStringEnumMemberName("supporters")]
    Supporters,

    /// <summary>The lower cost.</summary>
    [JsonStringEnumMemberName("cost")]
    Cost,

    /// <summary>The earlier place in the project list.</summary>
    [JsonStringEnumMemberName("place")]
    Place,
}
