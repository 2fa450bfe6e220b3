using PbPortal.Counting;
using PbPortal.Elections;
using PbPortal.Elections.Explaining;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results;

/// <summary>Names and lists in the reader's language.</summary>
internal static class Wording
{
    private const int LongestNameInASentence = 45;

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

    public static string Money(this PublishedBudget budget, long hundredths) => budget.Election.Money(hundredths);

    /// <summary>A project's cost, and its supporters where they are published.</summary>
    public static string Figures(this PublishedBudget budget, int place, Explanation? why) =>
        budget.Money(budget.Projects[place].Cost)
        + (why is null ? "" : $" · {ResultsText.SupportersCount.With(why.Supporters)}");

    public static string NameOf(this PublishedBudget budget, int place) => budget.Projects[place].Name.Current;

    /// <summary>A project's name as a sentence has it: in quotes, and cut at a word if it is long.</summary>
    public static string Quoted(this PublishedBudget budget, int place)
    {
        var name = budget.NameOf(place);
        var cut = name.Length > LongestNameInASentence + 10 ? name.LastIndexOf(' ', LongestNameInASentence) : -1;
        return ResultsText.Quoted.With(cut > 0 ? name[..cut].TrimEnd(' ', ',', '.', ':', ';', '-', '–') + "…" : name);
    }

    public static string Listed(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var first, var last] => ResultsText.And.With(string.Join(", ", first), last),
        };

    /// <summary>The budget's name, where the election has more than one.</summary>
    public static string? Label(this PublishedBudget budget) =>
        budget.Election.Budgets.Count > 1 ? budget.Budget.Name.Current : null;
}
