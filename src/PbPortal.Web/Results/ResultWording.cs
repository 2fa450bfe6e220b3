using System.Globalization;
using PbPortal.Elections;
using PbPortal.Elections.Results;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Results;

/// <summary>
/// Names, amounts and lists in the reader's language. A project is given by its place: its position in its budget's
/// list, from 0, which is how a stored result refers to it.
/// </summary>
internal static class ResultWording
{
    private const int LongestWholeName = 55;
    private const int LongestCutName = 45;

    /// <summary>Why a budget shows nothing but its winners and turnout.</summary>
    public static string TooFewBallots => ResultsText.TooFew.With(Turnout.FewestForDetails);

    public static string Number(long number) => number.ToString("N0", CultureInfo.CurrentCulture);

    public static string FundedOrNot(bool isFunded) => isFunded ? ResultsText.Funded : ResultsText.NotFunded;

    /// <summary>"A, B and C".</summary>
    public static string JoinWithAnd(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var others, var last] => ResultsText.And.With(string.Join(", ", others), last),
        };

    public static string Money(this PublishedBudget budget, long hundredths) => budget.Election.Money(hundredths);

    /// <summary>The budget's name, or null if the election has no other budget to tell it from.</summary>
    public static string? NameIfOneOfSeveral(this PublishedBudget budget) =>
        budget.Election.Budgets.Count > 1 ? budget.Budget.Name.Current : null;

    public static string ProjectName(this PublishedBudget budget, int place) => budget.Projects[place].Name.Current;

    /// <summary>A project's name as a sentence has it: in quotes, and cut at a word if it is long.</summary>
    public static string QuotedName(this PublishedBudget budget, int place) =>
        ResultsText.Quoted.With(Shorten(budget.ProjectName(place)));

    /// <summary>A project's cost, and its supporters where they are published.</summary>
    public static string CostAndSupporters(this PublishedBudget budget, int place, Explanation? explanation)
    {
        var cost = budget.Money(budget.Projects[place].Cost);
        return explanation is null ? cost : $"{cost} · {ResultsText.SupportersCount.With(explanation.Supporters)}";
    }

    private static string Shorten(string name)
    {
        if (name.Length <= LongestWholeName)
        {
            return name;
        }

        var lastSpace = name.LastIndexOf(' ', LongestCutName);
        return lastSpace > 0 ? name[..lastSpace].TrimEnd(' ', ',', '.', ':', ';', '-', '–') + "…" : name;
    }
}
