using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results.Rounds;

/// <summary>What a rule does, step by step, in the reader's words.</summary>
internal static class RuleSteps
{
    public static string[] Of(Election election)
    {
        var steps = Of(election.Rule, election.StopAtMisfit ? RoundText.HowWalkAndStop : RoundText.HowWalk);
        var hasMinimum = election
            .Budgets.Select(election.CountOptions)
            .Any(options => options.MinimumPoints > 1 || options.MinimumSupporters > 1);
        return hasMinimum ? [.. steps, RoundText.HowMinimum] : steps;
    }

    private static string[] Of(Rule rule, string walk) =>
        rule switch
        {
            Rule.Mtc or Rule.Mt =>
            [
                RoundText.HowShare,
                RoundText.HowSupport,
                RoundText.HowTransfers,
                RoundText.HowRemainder,
            ],
            Rule.Ewtc or Rule.Ewt =>
            [
                RoundText.HowShare,
                RoundText.HowSupport,
                RoundText.HowEliminate,
                RoundText.HowRevive,
            ],
            Rule.Gs => [RoundText.HowShare, RoundText.HowRankGs, walk],
            Rule.Gsc => [RoundText.HowShare, RoundText.HowRankGsc, walk],
            Rule.Ge => [RoundText.HowShare, RoundText.HowRankGe, walk],
            Rule.Wm => [RoundText.HowRankWm, walk],
            Rule.Mes => [RoundText.HowShare, RoundText.HowEqualShares, RoundText.HowFillUp],
            _ => [RoundText.HowNash],
        };
}
