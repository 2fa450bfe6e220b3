using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>
/// Ten neighbours and four projects, for the page that shows how a count works. Under MTC the projects meet the four
/// usual fates: enough support, transfers, the remainder, and a popular loss.
/// </summary>
internal static class TinyElection
{
    public static readonly IReadOnlyList<(int Voters, Mark[] Marks)> Ballots =
    [
        (7, [new(0, 30), new(1, 30), new(2, 40)]),
        (2, [new(3, 100)]),
        (1, [new(2, 50), new(3, 50)]),
    ];

    private const long Amount = 1000_00;

    private static readonly long[] Costs = [140_00, 420_00, 750_00, 350_00];

    /// <summary>
    /// Counts it by an election's rule, in its currency. The names are for trees, a playground, a pool and a cycle
    /// lane.
    /// </summary>
    public static PublishedBudget CountLike(Election real, IReadOnlyList<string> names)
    {
        var budget = new Budget { Name = LocalText.Empty, Amount = Amount };
        budget.Projects.AddRange(names.Zip(Costs, (name, cost) => new Project
                {
                    Code = name,
                    Name = name,
                    Cost = cost,
                }));
        var box = new BallotBoxBuilder(Costs.Length);
        foreach (var (copies, marks) in Ballots)
        {
            box.Add(marks, copies);
        }

        var contest = Recorded.Rules(budget).ContestOf(box.Build());
        var options = real.Counting() with { MinimumSupporters = 0 };
        var count = Counter.Count(contest, options);
        var details = new CountDetails(
            count,
            Counter.Analyse(contest, count),
            Verdict.Of(contest, count.Funded, options),
            false,
            null
        );
        return new PublishedBudget(
            new Election
            {
                Slug = real.Slug,
                Title = real.Title,
                Currency = real.Currency,
                Budgets = { budget },
            },
            1,
            new BudgetResult(
                new Turnout(count.Ballots, count.Ballots, 0, 0, 0, 0, null),
                count.Funded,
                count.Spent,
                details
            ),
            [
                new Comparison(
                    Rule.Wm,
                    Alternative.Of(contest, Counter.Count(contest, options with { Rule = Rule.Wm })),
                    null
                ),
            ]
        );
    }
}
