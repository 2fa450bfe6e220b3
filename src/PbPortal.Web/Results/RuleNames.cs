using PbPortal.Counting;

namespace PbPortal.Web.Results;

internal static class RuleNames
{
    /// <summary>The rule's name in plain words, in the reader's language.</summary>
    public static string Title(this Rule rule) =>
        rule switch
        {
            Rule.Mtc => ResultsText.RuleMtc,
            Rule.Mt => ResultsText.RuleMt,
            Rule.Ewtc => ResultsText.RuleEwtc,
            Rule.Ewt => ResultsText.RuleEwt,
            Rule.Gs => ResultsText.RuleGs,
            Rule.Gsc => ResultsText.RuleGsc,
            Rule.Ge => ResultsText.RuleGe,
            Rule.Wm => ResultsText.RuleWm,
            Rule.Mes => ResultsText.RuleMes,
            _ => ResultsText.RuleSnw,
        };
}
