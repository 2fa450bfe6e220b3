using System.Text.Json.Serialization;

namespace PbPortal.Counting;

/// <summary>
/// How <see cref="Rule.Mtc"/> and <see cref="Rule.Mt"/> rank the projects that their supporters cannot pay for.
/// </summary>
[JsonConverter(typeof(JsonStringEnumConverter<Remainder>))]
public enum Remainder
{
    /// <summary>
    /// By all that their supporters still have. Each winner empties its supporters' purses. The default.
    /// </summary>
    [JsonStringEnumMemberName("reach")]
    Reach,

    /// <summary>By their support when the main phase ended. No purse changes.</summary>
    [JsonStringEnumMemberName("support")]
    Support,
}
