using PbPortal.Counting;

namespace PbPortal.Web.Commands.Counting;

/// <summary>A count by one rule, and the time that it took.</summary>
internal sealed record RuleCount(Transcript Transcript, Metrics Metrics, TimeSpan Counting);
