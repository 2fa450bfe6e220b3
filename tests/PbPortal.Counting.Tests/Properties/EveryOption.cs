namespace PbPortal.Counting.Tests.Properties;

internal static class EveryOption
{
    /// <summary>The rule with each choice of the options that it reads.</summary>
    public static CountOptions[] Of(Rule rule) =>
        [
            .. from remainder in rule is Rule.Mt or Rule.Mtc ? Enum.GetValues<Remainder>() : [Remainder.Reach]
            from excess in MovesMoney(rule) ? Enum.GetValues<Excess>() : [Excess.Proportional]
            select new CountOptions(rule, remainder, excess),
        ];

    /// <summary>A new rule or option joins the shared tests by being declared.</summary>
    public static TheoryData<Rule, Remainder, Excess> Rows(Func<Rule, bool> wanted) =>
        [
            .. Enum.GetValues<Rule>()
                .Where(wanted)
                .SelectMany(Of)
                .Select(options => (options.Rule, options.Remainder, options.Excess)),
        ];

    public static bool MovesMoney(Rule rule) => rule is Rule.Mt or Rule.Mtc or Rule.Ewt or Rule.Ewtc;
}
