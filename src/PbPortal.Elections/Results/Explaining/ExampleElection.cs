using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>
/// Ten neighbours and four projects, for the page that shows how a count works. Under MTC the projects meet the four
/// usual fates: enough support, transfers, the remainder, and a popular loss.
/// </summary>
internal static class ExampleElection
{
    private const long Amount = 1000_00;

    private static readonly (int Voters, Mark[] Marks)[] Coins =
    [
        (7, [new(0, 30), new(1, 30), new(2, 40)]),
        (2, [new(3, 100)]),
        (1, [new(2, 50), new(3, 50)]),
    ];

    private static readonly long[] Costs = [140_00, 420_00, 750_00, 350_00];

    /// <summary>The neighbours only tick where the real voters do.</summary>
    public static IEnumerable<(int Voters, Mark[] Marks)> BallotsLike(Election real) =>
        real.HasOnlyTicks
            ? Coins.Select(coin => (coin.Voters, Array.ConvertAll(coin.Marks, mark => new Mark(mark.Project, 1))))
            : Coins;

    /// <summary>
    /// Counts it by an election's rule, in its currency. The names are for trees, a playground, a pool and a cycle
    /// lane.
    /// </summary>
    public static PublishedBudget CountLike(Election real, IReadOnlyList<string> names)
    {
        var budget = BudgetWith(names);
        var election = new Election
        {
            Slug = real.Slug,
            Title = real.Title,
            Currency = real.Currency,
            Budgets = { budget },
        };
        var contest = budget.ContestOf(FillBox(real));
        var options = real.CountOptions() with { MinimumSupporters = 0, MinimumPoints = 0 };
        var result = Count(contest, options, real.HasOnlyTicks);

        var byMostVotes = Counter.Count(contest, options with { Rule = Rule.Wm });
        var comparison = new Comparison(Rule.Wm, MeasuredWinners.Of(contest, byMostVotes), Refusal: null);
        return new PublishedBudget(election, BudgetNumber.OfPlace(0), result, [comparison]);
    }

    private static Budget BudgetWith(IReadOnlyList<string> names)
    {
        var budget = new Budget { Name = LocalText.Empty, Amount = Amount };
        foreach (var (name, cost) in names.Zip(Costs))
        {
            budget.Projects.Add(
                new Project
                {
                    Code = name,
                    Name = name,
                    Cost = cost,
                }
            );
        }

        return budget;
    }

    private static BallotBox FillBox(Election real)
    {
        var box = new BallotBoxBuilder(Costs.Length);
        foreach (var (voters, marks) in BallotsLike(real))
        {
            box.Add(marks, voters);
        }

        return box.Build();
    }

    private static BudgetResult Count(Contest contest, CountOptions options, bool isTicks)
    {
        var count = Counter.Count(contest, options);
        var analysis = Counter.Analyse(contest, count);
        var verdict = ProportionalityVerdict.Of(contest, count.Funded, options);
        var details = new CountDetails(count, analysis, verdict, IsApproval: isTicks, Original: null);
        var turnout = new Turnout(
            Voters: count.Ballots,
            Online: count.Ballots,
            Paper: 0,
            Spoiled: 0,
            Discrepancy: 0,
            Imported: 0,
            Note: null
        );
        return new BudgetResult(turnout, count.Funded, count.Spent, details);
    }
}
