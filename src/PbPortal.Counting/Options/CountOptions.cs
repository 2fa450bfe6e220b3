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
);
