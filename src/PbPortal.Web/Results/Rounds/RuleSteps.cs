using PbPortal.Counting;

namespace PbPortal.Web.Results.Rounds;

/// <summary>What a rule does, step by step, in the reader's words.</summary>
internal static class RuleSteps
{
    public static string[] Of(Rule rule) =>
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
            Rule.Gs => [RoundText.HowShare, RoundText.HowRankGs, RoundText.HowWalk],
            Rule.Gsc => [RoundText.HowShare, RoundText.HowRankGsc, RoundText.HowWalk],
            Rule.Ge => [RoundText.HowShare, RoundText.HowRankGe, RoundText.HowWalk],
            Rule.Wm => [RoundText.HowRankWm, RoundText.HowWalk],
            Rule.Mes => [RoundText.HowShare, RoundText.HowEqualShares, RoundText.HowFillUp],
            _ => [RoundText.HowNash],
        };
}
