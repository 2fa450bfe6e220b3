using System.Text.Json.Serialization;

namespace PbPortal.Counting;

/// <summary>A rule and its options. A rule ignores the options that do not apply to it.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Remainder">How the remainder phase of minimal transfers ranks projects.</param>
/// <param name="Excess">How the transfer rules share the cost of a project that has more support than it needs.</param>
/// <param name="MinimumSupporters">Projects with fewer supporters are struck before the count.</param>
public sealed record CountOptions(
    Rule Rule = Rule.Mtc,
    Remainder Remainder = Remainder.Reach,
    Excess Excess = Excess.Proportional,
    int MinimumSupporters = 0
)
{
    /// <summary>Projects whose points add up to less are struck before the count, under every rule.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int MinimumPoints { get; init; }

    /// <summary>A greedy rule ends at the first project that does not fit, instead of passing over it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool StopAtMisfit { get; init; }
}
