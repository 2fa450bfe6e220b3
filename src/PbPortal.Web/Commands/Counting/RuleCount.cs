using PbPortal.Counting;

namespace PbPortal.Web.Commands.Counting;

/// <summary>A count by one rule, and the time that it took.</summary>
internal sealed record RuleCount(
    RuleChoice Rule,
    Transcript Transcript,
    Metrics Metrics,
    bool MeetsEjrPlus,
    TimeSpan Counting
);
