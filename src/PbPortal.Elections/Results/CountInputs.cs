using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>An election in the terms of the counting library.</summary>
internal static class CountInputs
{
    /// <summary>With the minimums of a budget, if one is given and has its own.</summary>
    public static CountOptions CountOptions(this Election election, Budget? budget = null) =>
        new(election.Rule, election.Remainder, election.Excess, budget?.MinSupporters ?? election.MinSupporters)
        {
            MinimumPoints = budget?.MinPoints ?? election.MinPoints,
            StopAtMisfit = election.StopAtMisfit,
        };

    /// <summary>Made by way of the record's form of the budget, so that a recount starts from the same input.</summary>
    public static Contest ContestOf(this Budget budget, BallotBox ballots) =>
        RecordParts.BudgetOf(budget).ContestOf(ballots);
}
