using System.Text.Json.Serialization;

namespace PbPortal.Counting;

/// <summary>What became of a project.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Fate>))]
public enum Fate
{
    /// <summary>Funded. The kind of its round says how.</summary>
    [JsonStringEnumMemberName("funded")]
    Funded,

    /// <summary>It cost more than was left at its turn, or at the end of the count.</summary>
    [JsonStringEnumMemberName("didNotFit")]
    DidNotFit,

    /// <summary>Eliminated, and it cost more than was left when the eliminations were reversed.</summary>
    [JsonStringEnumMemberName("eliminated")]
    Eliminated,

    /// <summary>A rival was funded while it still had a chance.</summary>
    [JsonStringEnumMemberName("lostToRival")]
    LostToRival,

    /// <summary>Struck before the count, because it was withdrawn.</summary>
    [JsonStringEnumMemberName("withdrawn")]
    Withdrawn,

    /// <summary>Struck before the count, because it had fewer supporters than the minimum.</summary>
    [JsonStringEnumMemberName("tooFewSupporters")]
    TooFewSupporters,

    /// <summary>There was no ballot to count, so nothing was funded.</summary>
    [JsonStringEnumMemberName("noBallots")]
    NoBallots,

    /// <summary>Struck before the count, because its points added up to less than the minimum.</summary>
    [JsonStringEnumMemberName("tooFewPoints")]
    TooFewPoints,

    /// <summary>It got no turn, because a greedy rule stopped at a project above it that did not fit.</summary>
    [JsonStringEnumMemberName("notReached")]
    NotReached,
}
