using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Explaining;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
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
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(
                Elections.Languages.All[seed % 5]
            );
            var contest = RandomContest(new Random(seed));
            foreach (var options in EveryChoice.Append(new(Rule.Snw)))
            {
                seen.AddRange(
                    CheckAll(contest, options with { MinimumSupporters = seed % 3 }, $"seed {seed} by {options}")
                );
            }
        }

        Assert.Equal(Enum.GetValues<Reason>(), seen.Select(why => why.Reason).Distinct().Order());
        Assert.Equal(
            Enum.GetValues<TieBreak>(),
            seen.Select(why => why.Tie).OfType<LostTie>().Select(tie => tie.Because).Distinct().Order()
        );
    }

    [Fact]
    public void The_example_shows_each_way_to_win_and_tells_why_the_favourite_lost()
    {
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo("en");
        var tiny = TinyElection.CountLike(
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
                "It costs 750, and its supporters’ shares of the budget came to 800. They spent 560 of that on winners that they also chose: "
                    + "“Playground” (420) and “Trees” (140). That left them 240, so it fell 510 short.",
                "The common remainder could not pay for it either: after round 2, which funded “Playground”, only 440 of the budget was left. "
                    + "Cheaper projects still did fit, which is why some with fewer supporters were funded later.",
            ],
            Why.Paragraphs(tiny, tiny.Explain(tiny.MostPopularLoser()!.Value)!)
        );
    }

    private static Contest RandomContest(Random random)
    {
        long[] units = [1, 100, 33_33, 1_000_000_000_00];
        var (projects, unit) = (random.Next(2, 7), units[random.Next(units.Length)]);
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
        var details = new CountDetails(count, Counter.Analyse(contest, count), new Verdict(0, 0, true), false, null);
        var published = new PublishedBudget(
            new Election
            {
                Slug = "x",
                Title = "X",
                Budgets = { budget },
            },
            1,
            new(new Turnout(0, 0, 0, 0, 0, 0, null), count.Funded, count.Spent, details),
            []
        );
        var all = budget.Projects.Select((_, place) => published.Explain(place)!).ToList();
        Assert.All(all.Select(why => (where, why)), one => CheckOne(published, details, one.why));
        Assert.All(Enumerable.Range(0, count.Rounds.Count), index =>
            Assert.Contains(
                published.Quoted(count.Rounds[index].Project),
                RoundStory.Of(published, index),
                StringComparison.Ordinal
            )
        );
        for (var ballot = 0; ballot < contest.Ballots.Distinct; ballot += 1 + (contest.Ballots.Distinct / 20))
        {
            var marks = contest.Ballots.Marks(ballot).ToArray();
            var (trail, trace) = (CoinTrail.Of(count, marks), Counter.Replay(count, marks));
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

        return all;
    }

    private static void CheckOne(PublishedBudget budget, CountDetails details, Explanation why)
    {
        var count = details.Transcript;
        var (project, text) = (count.Projects[why.Project], string.Join(' ', Why.Paragraphs(budget, why)));
        var round = project.Round is { } index ? count.Rounds[index] : null;
        var slack = (why.Cost >= 100_00 ? 200 : 2) + (count.Budget * 1e-9);
        void Says(long shown, double counted)
        {
            Assert.Equal(counted, shown, slack);
            Assert.Contains(budget.Money(shown), text, StringComparison.Ordinal);
        }

        Assert.Equal(count.Funded.Contains(why.Project), why.IsFunded);
        Assert.Equal(why.IsFunded && project.Round >= count.MainRounds, why.IsFromRemainder);
        Assert.True(text.Length > 30 && !text.Contains('{', StringComparison.Ordinal), text);
        Assert.NotEmpty(why.IsFunded ? Why.Tag(why) : Why.Brief(budget, why));
        if (why.Money is { } money)
        {
            Assert.Equal(money.Started, money.Payments.Sum(flow => flow.Amount) + money.Kept);
            Assert.Equal(project.Supporters * count.Purse, money.Started, slack);
            Assert.Equal(project.LastReach, money.Kept, slack);
            Assert.All(money.Payments, flow =>
                Assert.Equal(
                    details.Analysis.Spending[why.Project].Paid[count.Funded.ToList().IndexOf(flow.Winner)],
                    flow.Amount,
                    slack
                )
            );
        }

        switch (why.Reason)
        {
            case Reason.Support:
                Says(why.Support, round!.SupportOf(why.Project)!.Value);
                break;
            case Reason.Transfers or Reason.Eliminated:
                Says(why.Support, round!.SupportOf(why.Project)!.Value);
                Says(why.Shortfall, project.Cost - project.LastSupport);
                Assert.Equal(project.Cost, why.Support + why.Shortfall);
                break;
            case Reason.EqualShares:
                Says(why.Money!.Kept, round!.ReachOf(why.Project)!.Value);
                break;
            case Reason.Remainder or Reason.Revived or Reason.FilledUp:
                Says(why.FromRemainder, round!.FromRemainder);
                break;
            case Reason.Ranked:
                Says(
                    round!.Left + project.Cost,
                    project.Round == 0 ? count.Budget : count.Rounds[project.Round!.Value - 1].Left
                );
                break;
            case Reason.PassedOver:
                Says(why.Shortfall, project.Cost - round!.Left);
                Says(round.Left, round.Left);
                break;
            case Reason.TooDear:
                Says(why.Shortfall, project.Cost - count.Budget);
                break;
            case Reason.ShortOfMoney when project.Supporters > 0:
                Says(why.Money!.Kept, project.LastReach);
                Says(why.Shortfall, project.Cost - project.LastReach);
                Assert.Equal(project.Cost, why.Money.Kept + why.Shortfall);
                Assert.All(why.Money.Payments.Take(2), flow =>
                    Assert.Contains(
                        $"{budget.Quoted(flow.Winner)} ({budget.Money(flow.Amount)})",
                        text,
                        StringComparison.Ordinal
                    )
                );
                break;
            case Reason.LostToRival:
                Assert.Contains(why.Project, round!.Excluded);
                Assert.Contains(budget.Quoted(round.Project), text, StringComparison.Ordinal);
                break;
        }

        if (why.Reason is Reason.ShortOfMoney or Reason.Eliminated)
        {
            var squeeze = count.Rounds[why.Squeeze!.Round];
            Says(why.Squeeze.Left, squeeze.Left);
            Assert.InRange(project.Cost, squeeze.Left + 1, squeeze.Left + count.Projects[squeeze.Project].Cost);
        }
    }
}
