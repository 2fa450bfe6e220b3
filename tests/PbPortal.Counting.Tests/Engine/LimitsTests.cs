using System.Text.Json;
using PbPortal.Counting.Rules;

namespace PbPortal.Counting.Tests.Engine;

public class LimitsTests
{
    public static TheoryData<Rule> Rules => [.. Enum.GetValues<Rule>()];

    public static TheoryData<Rule> PracticalRules => [.. OptionNames.PracticalRules];

    [Theory]
    [MemberData(nameof(Rules))]
    public void The_most_money_ballots_and_points_overflow_nothing(Rule rule)
    {
        const int Most = CountLimits.Points;
        var contest = Contests.Of(
            CountLimits.Money,
            [new("a", CountLimits.Money / 10 * 6), new("b", CountLimits.Money / 10 * 4), new("c", CountLimits.Money)],
            (CountLimits.Ballots / 10 * 6, [Most, 0, 1]),
            (CountLimits.Ballots / 10 * 4, [0, Most, 1])
        );

        var transcript = Counter.Count(contest, new(rule));

        Assert.Equal(["a", "b"], transcript.FundedIds().Order(StringComparer.Ordinal));
        Assert.Equal(CountLimits.Money, transcript.Spent);
        Assert.Equal(30_000_000_000_000_000, transcript.Projects[0].Points);
        Assert.Equal(1, Counter.Analyse(contest, transcript).Metrics.Satisfaction, 1e-8);
    }

    [Fact]
    public void Most_votes_tells_apart_sums_that_a_double_cannot()
    {
        var contest = Contests.Of(
            1,
            [new("a", 1), new("b", 1)],
            (CountLimits.Ballots - 1, [CountLimits.Points, CountLimits.Points]),
            (1, [1, 2])
        );
        Assert.Equal(["b"], Counter.Count(contest, new(Rule.Wm)).FundedIds());
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_project_that_is_covered_within_the_tolerance_is_not_funded_if_it_does_not_fit(Rule rule)
    {
        const long TenBillion = 1_000_000_000_000;
        var transcript = Counter.Count(Contests.Of(TenBillion, [new("a", TenBillion + 1)], (1, [1])), new(rule));
        Assert.Empty(transcript.Funded);
    }

    [Theory]
    [MemberData(nameof(PracticalRules))]
    public void The_costs_of_the_most_projects_add_up_without_overflow(Rule rule)
    {
        // All but a few are withdrawn for the rules whose transcript would have a round for each.
        var running = rule is Rule.Mtc or Rule.Mt ? CountLimits.Projects : 300;
        Candidate[] projects =
        [
            .. Enumerable
                .Range(0, CountLimits.Projects)
                .Select(i => new Candidate($"p{i}", CountLimits.Money, i >= running)),
        ];
        var contest = Contests.Of(CountLimits.Money, projects, (1, [.. projects.Select(_ => CountLimits.Points)]));

        var transcript = Counter.Count(contest, new(rule));

        Assert.Equal(["p0"], transcript.FundedIds());
        Assert.Equal(1, Counter.Measure(contest, transcript).NormalisedSatisfaction);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_budget_of_nothing_funds_only_what_is_free(Rule rule)
    {
        var contest = Contests.Of(0, [new("a", 1), new("free", 0)], (3, [1, 1]));
        var transcript = Counter.Count(contest, new(rule));
        Assert.Equal(["free"], transcript.FundedIds());
        Assert.Contains(
            "\"Satisfaction\":0.5",
            JsonSerializer.Serialize(Counter.Analyse(contest, transcript)),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void With_no_ballots_or_no_projects_nothing_is_funded(Rule rule)
    {
        var unvoted = Contests.Of(100, [new("free", 0)], (2, [0]));
        var transcript = Counter.Count(unvoted, new(rule));
        Assert.Equal(
            (0, 2, Fate.NoBallots),
            (transcript.Funded.Count, transcript.SetAside, transcript.Projects[0].Fate)
        );
        Assert.Equal(new Metrics(0, 0, 0, 0), Counter.Analyse(unvoted, transcript).Metrics);
        Assert.Empty(Counter.Count(Contests.Of(100, []), new(rule)).Rounds);
    }

    [Fact]
    public void Input_past_a_limit_is_refused_with_the_limit()
    {
        AssertRefused("The limit is 5,000", () => _ = new BallotBoxBuilder(CountLimits.Projects + 1));
        AssertRefused("more than 50,000,000 ballots", () =>
            Contests.Of(1, [new("a", 1)], (CountLimits.Ballots, [1]), (1, [1]))
        );
        AssertRefused("more than 50,000,000 ballots", () =>
            Contests.Of(1, [new("a", 1)], (1, [1]), (int.MaxValue, [1]))
        );
        AssertRefused("from 0 to 1,000,000,000 points", () =>
            Contests.Of(1, [new("a", 1)], (1, [CountLimits.Points + 1]))
        );
        AssertRefused("budget must be from 0 to 10,000,000,000,000", () => Contests.Of(CountLimits.Money + 1, []));
        AssertRefused("cost of project a", () => Contests.Of(1, [new("a", -1)]));
        AssertRefused("Two projects have the id a", () => Contests.Of(1, [new("a", 1), new("a", 1)]));
    }

    [Fact]
    public void Nash_welfare_refuses_a_contest_past_its_size()
    {
        Candidate[] projects =
        [
            .. Enumerable.Range(0, CountLimits.NashProjects + 1).Select(i => new Candidate($"p{i}", 1)),
        ];
        AssertRefused("at most 30 projects", () => Counter.Count(Contests.Of(5, projects, (1, [1])), new(Rule.Snw)));
    }

    [Fact]
    public void Equal_shares_leaves_out_the_recounts_that_cannot_matter()
    {
        // One by one, the purse would rise a thousand million times, which is past the limit on steps.
        var contest = Contests.Of(
            200_000_000_000,
            [new("popular", 100), new("lonely", 100_000_000_000)],
            (40_000_000, [1, 0]),
            (1, [0, 1])
        );

        var transcript = Counter.Count(contest, new(Rule.Mes));

        Assert.Equal([StepKind.EqualShares, StepKind.EqualShares], transcript.Rounds.Select(round => round.Kind));
        Assert.Equal(100_000_000_000, transcript.Purse);
    }

    [Fact]
    public void Nash_welfare_takes_ballots_up_to_its_limit_and_refuses_one_more()
    {
        static Contest With(int ballots) =>
            Contests.Of(
                1,
                [new("a", 1), new("b", 1)],
                [.. Enumerable.Range(1, ballots).Select(points => (1, new[] { points, 1 }))]
            );

        Assert.Equal(["a"], Counter.Count(With(CountLimits.NashBallots), new(Rule.Snw)).FundedIds());
        AssertRefused("at most 100,000 different ballots", () =>
            Counter.Count(With(CountLimits.NashBallots + 1), new(Rule.Snw))
        );
    }

    [Fact]
    public void Nash_welfare_gives_up_when_its_steps_run_out()
    {
        var prepared = new PreparedContest(Contests.Example("majority-60-40.pb"), new(Rule.Snw));

        Assert.Equal(10, NashSearch.Count(prepared).Funded.Count);
        AssertRefused("did not end within 1,000 steps", () => NashSearch.Count(prepared, mostSteps: 1_000));
    }

    [Fact]
    public void Nash_welfare_refuses_a_ballot_whose_best_set_it_could_only_estimate()
    {
        var random = new Random(1);
        Candidate[] projects =
        [
            .. Enumerable.Range(0, 30).Select(i => new Candidate($"p{i}", 2 * random.Next(1_000_000, 400_000_000))),
        ];
        var contest = Contests.Of(
            (projects.Sum(project => project.Cost) / 2) | 1,
            projects,
            (1, [.. projects.Select(project => (int)project.Cost)])
        );

        AssertRefused("exactly", () => Counter.Count(contest, new(Rule.Snw)));
    }

    [Fact]
    public void Equal_shares_gives_up_when_its_steps_run_out()
    {
        // The first voter's purse must rise from 500 to 800 to pay for both of her projects, and each recount takes 303
        // steps.
        var contest = Contests.Of(
            1000_00,
            [new("a", 400_00), new("b", 400_00), new("c", 2000_00)],
            (1, [1, 1, 0]),
            (1, [0, 0, 1])
        );
        var prepared = new PreparedContest(contest, new(Rule.Mes));

        Assert.Equal(800_00, EqualShares.Count(prepared, mostSteps: 300 * 303).Purse);
        AssertRefused("did not settle within 90,899 steps", () =>
            EqualShares.Count(prepared, mostSteps: (300 * 303) - 1)
        );
    }

    private static void AssertRefused(string cause, Action action) =>
        Assert.Contains(cause, Assert.Throws<CountException>(action).Message, StringComparison.Ordinal);
}
