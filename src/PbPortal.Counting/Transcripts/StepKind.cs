using System.Text.Json.Serialization;

namespace PbPortal.Counting;

/// <summary>What a round did with its project.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<StepKind>))]
public enum StepKind
{
    /// <summary>Funded before all others, because it costs nothing.</summary>
    [JsonStringEnumMemberName("free")]
    Free,

    /// <summary>Funded, because its support covered its cost.</summary>
    [JsonStringEnumMemberName("support")]
    Support,

    /// <summary>Funded by its supporters, who moved money to it from their other projects.</summary>
    [JsonStringEnumMemberName("transfers")]
    Transfers,

    /// <summary>Dropped, because no project was covered and its support had the worst priority.</summary>
    [JsonStringEnumMemberName("eliminated")]
    Eliminated,

    /// <summary>
    /// Funded in the remainder phase of minimal transfers, though its supporters could not pay for it.
    /// </summary>
    [JsonStringEnumMemberName("undersupported")]
    Undersupported,

    /// <summary>Funded in the remainder phase, after it had been eliminated.</summary>
    [JsonStringEnumMemberName("revived")]
    Revived,

    /// <summary>
    /// Funded at its turn in a ranking: under a greedy rule, or when Equal Shares fills up by most votes. Nobody pays.
    /// </summary>
    [JsonStringEnumMemberName("ranked")]
    Ranked,

    /// <summary>
    /// Passed over at its turn in a ranking or in the reversed eliminations, because it cost more than was left.
    /// </summary>
    [JsonStringEnumMemberName("skipped")]
    Skipped,

    /// <summary>Funded by its supporters under Equal Shares.</summary>
    [JsonStringEnumMemberName("equalShares")]
    EqualShares,

    /// <summary>Funded as part of the set with the best smoothed Nash welfare. Nobody pays.</summary>
    [JsonStringEnumMemberName("nash")]
    Nash,
}
