using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>What a set of winners means for the voters, beyond its metrics.</summary>
/// <param name="ShortChanged">The largest group for which EJR+ fails. Null if it holds.</param>
/// <param name="ProjectsOwed">How many projects have such a group.</param>
/// <param name="ToMtc">What would change for them under MTC.</param>
public sealed record Appraisal(EjrViolation? ShortChanged, int ProjectsOwed, Shift ToMtc)
{
    internal const string OfOriginal = "original";
}
