using PbPortal.Counting;

namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>A rule's means over the runs of an experiment.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Metrics">The mean of each metric.</param>
/// <param name="GroupShare">The share of the budget spent in the watched part of the city.</param>
internal sealed record RuleMeans(Rule Rule, Metrics Metrics, double GroupShare);
