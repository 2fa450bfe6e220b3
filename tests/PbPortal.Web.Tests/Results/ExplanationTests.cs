using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;
using PbPortal.Web.Results;
using PbPortal.Web.Results.Reasons;
using PbPortal.Web.Results.Rounds;

namespace PbPortal.Web.Tests.Results;

public sealed class ExplanationTests
{
    private const int SmallFileBytes = 200_000;

    private static readonly CountOptions[] EveryChoice =
    [
        .. OptionNames.PracticalRules.Select(rule => new CountOptions(rule)),
        new(Remainder: Remainder.Support),
        new(Rule.Mt, Remainder.Support),
        new(Excess: Excess.Equal),
        new(Rule.Ewtc, Excess: Excess.Egalitarian),
    ];

    [Fact]
    public void Every_project_of_every_real_election_has_an_explanation_whose_amounts_agree_with_the_transcript()
    {
        var paths = Directory.GetFiles(TestFiles.RealElections(), "*.pb");
        Assert.True(paths.Length >= 37);
        foreach (var path in paths)
        {
            var contest = PbReader.ReadFile(path).File!.ToContest();
            foreach (var options in new FileInfo(path).Length < SmallFileBytes ? EveryChoice : EveryChoice[..1])
            {
                CheckAll(contest, options, $"{Path.GetFileName(path)} by {options}");
            }
        }
    }

    [Fact]
    public void Ties_rivals_withdrawals_and_odd_amounts_are_explained_under_every_rule_in_every_language()
    {
        var seen = new List<Explanation>();
        for (var seed = 0; seed < 150; seed++)
        {
            UseLanguage(Elections.Languages.All[seed % 5]);
            var contest = RandomContest(new Random(seed));
            foreach (var options in EveryChoice.Append(new(Rule.Snw)))
            {
                seen.AddRange(
                    CheckAll(contest, options with { MinimumSupporters = seed % 3 }, $"seed {seed} by {options}")
                );
                if (seed % 3 == 0)
                {
                    var statute = options with { MinimumPoints = seed % 7, StopAtMisfit = true };
                    seen.AddRange(CheckAll(contest, statute, $"seed {seed} by {statute}"));
                }
            }
        }

        Assert.Equal(Enum.GetValues<Reason>(), seen.Select(explanation => explanation.Reason).Distinct().Order());
        Assert.Equal(
            Enum.GetValues<TieBreak>(),
            seen.Select(explanation => explanation.Tie).OfType<LostTie>().Select(tie => tie.Because).Distinct().Order()
        );
    }

    [Fact]
    public void The_example_shows_each_way_to_win_and_tells_why_the_favourite_lost()
    {
        UseLanguage("en");
        var tiny = ExampleElection.CountLike(
            new Election
            {
                Slug = "x",
                Title = "X",
                Currency = "",
            },
            ["Trees", "Playground", "Pool", "Cycle lane"]
        );

        Assert.Equal(
            [Reason.Support, Reason.Transfers, Reason.ShortOfMoney, Reason.Remainder],
            Enumerable.Range(0, 4).Select(place => tiny.Explain(place)!.Reason)
        );
        Assert.Equal(
            [
                "It costs 750, and its supporters’ shares of the budget came to 800. "
                    + "They spent 560 of that on winners that they also chose: "
                    + "“Playground” (420) and “Trees” (140). That left them 240, so it fell 510 short.",
                "The common remainder could not pay for it either: "
                    + "after round 2, which funded “Playground”, only 440 of the budget was left. "
                    + "Cheaper projects still did fit, which is why some with fewer supporters were funded later.",
            ],
            ReasonWording.Paragraphs(tiny, tiny.Explain(tiny.MostPopularLoser()!.Value)!)
        );
    }

    private static void UseLanguage(string language)
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(language);
        CultureInfo.CurrentUICulture = CultureInfo.CurrentCulture;
    }

    private static Contest RandomContest(Random random)
    {
        long[] units = [1, 100, 33_33, 1_000_000_000_00];
        var projects = random.Next(2, 7);
        var unit = units[random.Next(units.Length)];
        var box = new BallotBoxBuilder(projects);
        for (var voter = random.Next(9); voter > 0; voter--)
        {
            box.Add([
                .. Enumerable.Range(0, projects).Select(place => new Mark(place, random.Next(2) * random.Next(1, 3))),
            ]);
        }

        return new Contest(
            random.Next(3, 12) * unit,
            Enumerable
                .Range(0, projects)
                .Select(place => new Candidate(
                    $"p{place}",
                    random.Next(7) * unit,
                    random.Next(12) == 0,
                    random.Next(4) == 0 ? "plot" : null
                )),
            box.Build()
        );
    }

    private static List<Explanation> CheckAll(Contest contest, CountOptions options, string where)
    {
        var count = Counter.Count(contest, options);
        var budget = new Budget { Name = "Budget", Amount = contest.Budget };
        budget.Projects.AddRange(
            contest.Projects.Select(project => new Project
            {
                Code = project.Id,
                Name = project.Id,
                Cost = project.Cost,
            })
        );
        var details = new CountDetails(
            count,
            Counter.Analyse(contest, count),
            new ProportionalityVerdict(0, 0, true),
            false,
            null
        );
        var published = new PublishedBudget(
            new Election
            {
                Slug = "x",
                Title = "X",
                Budgets = { budget },
            },
            new BudgetNumber(1),
            new(new Turnout(0, 0, 0, 0, 0, 0, null), count.Funded, count.Spent, details),
            []
        );
        var all = budget.Projects.Select((_, place) => published.Explain(place)!).ToList();
        Assert.All(all.Select(explanation => (where, explanation)), one =>
            CheckOne(published, details, one.explanation)
        );
        Assert.All(Enumerable.Range(0, count.Rounds.Count), index =>
            Assert.Contains(
                published.QuotedName(count.Rounds[index].Project),
                RoundWording.Describe(published, index),
                StringComparison.Ordinal
            )
        );
        CheckCoinTrails(contest, count);
        return all;
    }

    /// <summary>Follows about twenty ballots, spread over the box.</summary>
    private static void CheckCoinTrails(Contest contest, Transcript count)
    {
        for (var ballot = 0; ballot < contest.Ballots.Distinct; ballot += 1 + (contest.Ballots.Distinct / 20))
        {
            var marks = contest.Ballots.Marks(ballot).ToArray();
            var trail = CoinTrail.Of(count, marks);
            var trace = Counter.Replay(count, marks);
            Assert.Equal(trail.Share, trail.Steps.Sum(step => step.Paid) + trail.Left);
            Assert.Equal(100, trail.Steps.Sum(step => Math.Round(step.Given * 100)));
            Assert.Equal(trace.Purse, trail.Share, 0.5);
            Assert.All(trail.Steps, step =>
                Assert.Equal(
                    trace.Payments.Where(paid => paid.Project == step.Project).Sum(paid => paid.Paid),
                    step.Paid,
                    1.5
                )
            );
        }
    }

    private static void CheckOne(PublishedBudget budget, CountDetails details, Explanation explanation)
    {
        var count = details.Transcript;
        var project = count.Projects[explanation.Project];
        var text = string.Join(' ', ReasonWording.Paragraphs(budget, explanation));
        var round = project.Round is { } index ? count.Rounds[index] : null;
        var slack = (explanation.Cost >= 100_00 ? 200 : 2) + (count.Budget * 1e-9);
        void Says(long shown, double counted)
        {
            Assert.Equal(counted, shown, slack);
            Assert.Contains(budget.Money(shown), text, StringComparison.Ordinal);
        }

        Assert.Equal(count.Funded.Contains(explanation.Project), explanation.IsFunded);
        Assert.Equal(explanation.IsFunded && project.Round >= count.MainRounds, explanation.IsFromRemainder);
        Assert.True(text.Length > 30 && !text.Contains('{', StringComparison.Ordinal), text);
        Assert.NotEmpty(
            explanation.IsFunded ? ReasonSummary.WinnerTag(explanation) : ReasonSummary.LoserLine(budget, explanation)
        );
        if (explanation.Money is { } money)
        {
            Assert.Equal(money.Started, money.Payments.Sum(flow => flow.Amount) + money.Kept);
            Assert.Equal(project.Supporters * count.Purse, money.Started, slack);
            Assert.Equal(project.LastReach, money.Kept, slack);
            Assert.All(money.Payments, flow =>
                Assert.Equal(
                    details.Analysis.Spending[explanation.Project].Paid[count.Funded.ToList().IndexOf(flow.Winner)],
                    flow.Amount,
                    slack
                )
            );
        }

        switch (explanation.Reason)
        {
            case Reason.Support:
                Says(explanation.Support, round!.SupportOf(explanation.Project)!.Value);
                break;
            case Reason.Transfers or Reason.Eliminated:
                Says(explanation.Support, round!.SupportOf(explanation.Project)!.Value);
                Says(explanation.Shortfall, project.Cost - project.LastSupport);
                Assert.Equal(project.Cost, explanation.Support + explanation.Shortfall);
                break;
            case Reason.EqualShares:
                Says(explanation.Money!.Kept, round!.ReachOf(explanation.Project)!.Value);
                break;
            case Reason.Remainder or Reason.Revived or Reason.FilledUp:
                Says(explanation.FromRemainder, round!.FromRemainder);
                break;
            case Reason.Ranked:
                Says(
                    round!.Left + project.Cost,
                    project.Round == 0 ? count.Budget : count.Rounds[project.Round!.Value - 1].Left
                );
                break;
            case Reason.PassedOver:
                Says(explanation.Shortfall, project.Cost - round!.Left);
                Says(round.Left, round.Left);
                break;
            case Reason.TooDear:
                Says(explanation.Shortfall, project.Cost - count.Budget);
                break;
            case Reason.ShortOfMoney when project.Supporters > 0:
                Says(explanation.Money!.Kept, project.LastReach);
                Says(explanation.Shortfall, project.Cost - project.LastReach);
                Assert.Equal(project.Cost, explanation.Money.Kept + explanation.Shortfall);
                Assert.All(explanation.Money.Payments.Take(2), flow =>
                    Assert.Contains(
                        $"{budget.QuotedName(flow.Winner)} ({budget.Money(flow.Amount)})",
                        text,
                        StringComparison.Ordinal
                    )
                );
                break;
            case Reason.LostToRival:
                Assert.Contains(explanation.Project, round!.Excluded);
                Assert.Contains(budget.QuotedName(round.Project), text, StringComparison.Ordinal);
                break;
        }

        if (explanation.Reason is Reason.ShortOfMoney or Reason.Eliminated)
        {
            var lastChance = count.Rounds[explanation.LastChance!.Round];
            Says(explanation.LastChance.Left, lastChance.Left);
            Assert.InRange(
                project.Cost,
                lastChance.Left + 1,
                lastChance.Left + count.Projects[lastChance.Project].Cost
            );
        }
    }
}
