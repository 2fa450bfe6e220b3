using System.Text.Json.Serialization;

namespace PbPortal.Counting;

/// <summary>A way to choose the funded projects.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Rule>))]
public enum Rule
{
    /// <summary>Minimal transfers, by support over cost. The default.</summary>
    [JsonStringEnumMemberName("mtc")]
    Mtc,

    /// <summary>Minimal transfers, by support less cost.</summary>
    [JsonStringEnumMemberName("mt")]
    Mt,

    /// <summary>Elimination with transfers, by support over cost.</summary>
    [JsonStringEnumMemberName("ewtc")]
    Ewtc,

    /// <summary>Elimination with transfers, by support less cost.</summary>
    [JsonStringEnumMemberName("ewt")]
    Ewt,

    /// <summary>Greedy, by support.</summary>
    [JsonStringEnumMemberName("gs")]
    Gs,

    /// <summary>Greedy, by support over cost.</summary>
    [JsonStringEnumMemberName("gsc")]
    Gsc,

    /// <summary>Greedy, by support less cost.</summary>
    [JsonStringEnumMemberName("ge")]
    Ge,

    /// <summary>Most votes: greedy, by the sum of points.</summary>
    [JsonStringEnumMemberName("wm")]
    Wm,

    /// <summary>The Method of Equal Shares, with raised purses and then most votes to use up the budget.</summary>
    [JsonStringEnumMemberName("mes")]
    Mes,

    /// <summary>Smoothed Nash welfare, found by search. For small contests only.</summary>
    [JsonStringEnumMemberName("snw")]
    Snw,
}
