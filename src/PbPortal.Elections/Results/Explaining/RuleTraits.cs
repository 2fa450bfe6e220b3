using PbPortal.Counting;

namespace PbPortal.Elections.Results;

internal static class RuleTraits
{
    /// <summary>Winners are paid for from their supporters' shares. The other rules only rank or search.</summary>
    public static bool ChargesVoters(this Rule rule) =>
        rule is Rule.Mtc or Rule.Mt or Rule.Ewtc or Rule.Ewt or Rule.Mes;

    /// <summary>It compares projects by an amount less their cost, and not by the amount over their cost.</summary>
    public static bool RanksByGap(this Rule rule) => rule is Rule.Mt or Rule.Ewt or Rule.Ge;
}
