using PbPortal.Counting;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

// These types are the stored form of a result: see StoredForm before changing one. Budgets and projects are named by
// their place in the election's lists, which opening freezes, and money is in hundredths.

/// <param name="Fingerprint">The SHA-256 of the record's manifest.</param>
/// <param name="Voters">
/// The people who voted on at least one budget. Null for several imported files, whose voters may overlap.
/// </param>
/// <param name="Budgets">One for each of the election's budgets.</param>
public sealed record ElectionResult(string Fingerprint, int? Voters, IReadOnlyList<BudgetResult> Budgets);

/// <param name="Turnout">Who voted.</param>
/// <param name="Funded">
/// In the order of funding, or of the project list where there is no <paramref name="Count"/>.
/// </param>
/// <param name="Spent">What the funded projects cost.</param>
/// <param name="Count">Null where too few voted. It is then not stored at all, so nothing can show it.</param>
public sealed record BudgetResult(Turnout Turnout, IReadOnlyList<int> Funded, long Spent, CountDetails? Count);

/// <param name="Transcript">The rounds.</param>
/// <param name="Analysis">The metrics, and where each project's supporters' money went.</param>
/// <param name="Proportionality">The outcome of the check.</param>
/// <param name="IsApproval">Every ballot gave each of its projects one point.</param>
/// <param name="Original">The winners that an imported file names, if it names any.</param>
public sealed record CountDetails(
    Transcript Transcript,
    Analysis Analysis,
    Verdict Proportionality,
    bool IsApproval,
    Alternative? Original
);

/// <summary>The proportionality check without its groups, each of which would show a ballot.</summary>
/// <param name="GroupsWithClaim">Groups of voters with the same projects whose share would pay for one of them.</param>
/// <param name="ShortChanged">Those that could have paid for one more project than they got.</param>
/// <param name="MeetsPr">Every group that could pay for all its projects got them all.</param>
public sealed record Verdict(int GroupsWithClaim, int ShortChanged, bool MeetsPr)
{
    internal static Verdict Of(Contest contest, IEnumerable<int> funded, CountOptions options)
    {
        var report = Proportionality.Check(contest, funded, options.MinimumSupporters);
        return new Verdict(report.GroupsWithClaim, report.ShortChanged.Count, report.MeetsPr);
    }
}

/// <summary>A set of winners, measured against a budget's ballots.</summary>
public sealed record Alternative(IReadOnlyList<int> Funded, long Spent, Metrics Metrics, Verdict Proportionality)
{
    internal static Alternative Of(Contest contest, Transcript count) =>
        new(
            count.Funded,
            count.Spent,
            Counter.Measure(contest, count),
            Verdict.Of(contest, count.Funded, count.Options)
        );
}

/// <summary>What a rule would have funded, or why it could not count these ballots.</summary>
public sealed record Comparison(Rule Rule, Alternative? Outcome, string? Refusal);
