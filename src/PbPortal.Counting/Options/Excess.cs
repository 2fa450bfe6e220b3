using System.Text.Json.Serialization;

namespace PbPortal.Counting;

/// <summary>
/// How the supporters of a project with more support than it needs share its cost, under the transfer rules.
/// </summary>
[JsonConverter(typeof(JsonStringEnumConverter<Excess>))]
public enum Excess
{
    /// <summary>Each pays the same fraction of her holding. The default.</summary>
    [JsonStringEnumMemberName("proportional")]
    Proportional,

    /// <summary>Each pays the same amount, or her holding if that is less.</summary>
    [JsonStringEnumMemberName("equal")]
    Equal,

    /// <summary>Each keeps the same amount, or her holding if that is less.</summary>
    [JsonStringEnumMemberName("egalitarian")]
    Egalitarian,
}
