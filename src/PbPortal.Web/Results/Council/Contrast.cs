using PbPortal.Counting;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results.Council;

/// <summary>One budget as it was decided, beside what MTC makes of the same ballots.</summary>
public sealed class Contrast
{
    private Contrast(PublishedBudget budget, OtherResult present, OtherResult mtc)
    {
        Budget = budget;
        PresentName = present.Name;
        Present = present.Winners!;
        PresentAppraisal = present.Appraisal!;
        Mtc = mtc.Winners!;
        MtcAppraisal = mtc.Appraisal!;
    }

    internal PublishedBudget Budget { get; }

    internal string PresentName { get; }

    internal MeasuredWinners Present { get; }

    internal Appraisal PresentAppraisal { get; }

    internal MeasuredWinners Mtc { get; }

    internal Appraisal MtcAppraisal { get; }

    internal Shift Shift => PresentAppraisal.ToMtc;

    internal Transcript Count => Budget.Result.Details!.Transcript;

    /// <summary>Funded only under MTC, most supporters first.</summary>
    internal List<int> Gained => BySupporters(Mtc.Funded.Except(Present.Funded));

    /// <summary>Funded, but not under MTC.</summary>
    internal List<int> Lost => BySupporters(Present.Funded.Except(Mtc.Funded));

    /// <summary>
    /// It sets MTC against the official winners of an imported file, or else the election's own rule, or, where that is
    /// MTC, most votes. Null while that is being worked out, and where too few voted.
    /// </summary>
    internal static Contrast? Of(PublishedBudget budget)
    {
        var rule = budget.Election.Rule;
        var present = OtherResult.Official(budget) ?? OtherResult.Under(budget, rule == Rule.Mtc ? Rule.Wm : rule);
        var mtc = OtherResult.Under(budget, Rule.Mtc);
        return present.Appraisal is null || mtc.Appraisal is null ? null : new Contrast(budget, present, mtc);
    }

    internal long CostOf(IEnumerable<int> places) => places.Sum(place => Budget.Projects[place].Cost);

    /// <summary>How many of her projects a voter gets, on average.</summary>
    internal double ProjectsForEach(MeasuredWinners winners) =>
        winners.Funded.Sum(place => (double)Count.Projects[place].Supporters) / Shift.Voters;

    /// <summary>Money on choices, but over all who voted, like the other figures here.</summary>
    internal double MoneyForEach(IReadOnlyList<int> funded)
    {
        var onAllBallots = funded.Sum(place => (double)Count.Projects[place].Cost * Count.Projects[place].Supporters);
        return Count.Budget == 0 ? 0 : onAllBallots / Shift.Voters / Count.Budget;
    }

    /// <summary>What each category gets either way, the largest change first. Empty if no project has one.</summary>
    internal List<(string Name, long Present, long Mtc)> Categories()
    {
        var byCategory = Present
            .Funded.Union(Mtc.Funded)
            .GroupBy(place => Budget.Projects[place].Category.Current, StringComparer.CurrentCultureIgnoreCase)
            .Select(places =>
                (
                    Name: places.Key,
                    Present: CostOf(places.Intersect(Present.Funded)),
                    Mtc: CostOf(places.Intersect(Mtc.Funded))
                )
            )
            .OrderByDescending(category => Math.Abs(category.Mtc - category.Present))
            .ToList();
        return byCategory.Exists(category => category.Name.Length > 0) ? byCategory : [];
    }

    private List<int> BySupporters(IEnumerable<int> places) =>
        [.. places.OrderByDescending(place => Count.Projects[place].Supporters)];
}
