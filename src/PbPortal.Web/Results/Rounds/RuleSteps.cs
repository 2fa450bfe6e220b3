using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results.Rounds;

/// <summary>What a rule does, step by step, in the reader's words.</summary>
internal static class RuleSteps
{
    public static string[] Of(Election election)
    {
        var steps = OfRule(election);
        var hasMinimum = election
            .Budgets.Select(election.CountOptions)
            .Any(options => options.MinimumPoints > 1 || options.MinimumSupporters > 1);
        return hasMinimum ? [.. steps, RoundText.HowMinimum] : steps;
    }

    private static string[] OfRule(Election election)
    {
        var share = election.HasOnlyTicks ? RoundText.HowShareTicks : RoundText.HowShare;
        var walk = election.StopAtMisfit ? RoundText.HowWalkAndStop : RoundText.HowWalk;
        return election.Rule switch
        {
            Rule.Mtc or Rule.Mt => [share, RoundText.HowSupport, RoundText.HowTransfers, RoundText.HowRemainder],
            Rule.Ewtc or Rule.Ewt => [share, RoundText.HowSupport, RoundText.HowEliminate, RoundText.HowRevive],
            Rule.Gs => [share, RoundText.HowRankGs, walk],
            Rule.Gsc => [share, RoundText.HowRankGsc, walk],
            Rule.Ge => [share, RoundText.HowRankGe, walk],
            Rule.Wm => [election.HasOnlyTicks ? RoundText.HowRankTicks : RoundText.HowRankWm, walk],
            Rule.Mes => [share, RoundText.HowEqualShares, RoundText.HowFillUp],
            _ => [RoundText.HowNash],
        };
    }
}
