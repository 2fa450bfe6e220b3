namespace PbPortal.Counting.Tests.Engine;

public class AnalysisTests
{
    public static TheoryData<Rule> PracticalRules => [.. OptionNames.PracticalRules];

    [Theory]
    [MemberData(nameof(PracticalRules))]
    public void The_books_of_a_real_election_balance_in_every_round_and_agree_with_its_ballots(Rule rule)
    {
        foreach (var file in (string[])["Poland_Czestochowa_2020.pb", "Poland_Warszawa_2020_Wesola.pb"])
        {
            var contest = Contests.Real(file);
            var transcript = Counter.Count(contest, new(rule));
            var spending = Counter.Analyse(contest, transcript).Spending;
            var tolerance = contest.Budget * 1e-11;
            var held = transcript.Purse * transcript.Ballots;
            var left = contest.Budget;
            foreach (var round in transcript.Rounds)
            {
                Assert.Equal(held - round.Paid - round.Exhausted, round.Held, tolerance);
                Assert.Equal(left - round.Paid - round.FromRemainder, round.Left, tolerance);
                held = round.Held;
                left = round.Left;
            }

            foreach (var (place, winner) in transcript.Funded.Index())
            {
                Assert.Equal(
                    transcript.Rounds[transcript.Projects[winner].Round!.Value].Paid,
                    spending[winner].Paid[place],
                    tolerance
                );
            }

            foreach (var (project, spent) in transcript.Projects.Zip(spending))
            {
                Assert.Equal(project.Supporters * transcript.Purse, spent.Paid.Sum() + spent.Unspent, tolerance);
            }
        }
    }

    [Fact]
    public void A_losers_supporters_are_shown_what_they_paid_to_each_winner()
    {
        var contest = Contests.Of(
            1_000,
            [new("a", 300), new("b", 400), new("dear", 900)],
            (1, [4, 0, 1]),
            (1, [0, 1, 0])
        );

        var transcript = Counter.Count(contest);
        var dear = Counter.Analyse(contest, transcript).Spending[2];

        Assert.Equal(["a", "b"], transcript.FundedIds());
        Assert.Equal([300.0, 0], dear.Paid);
        Assert.Equal((200.0, 1), (dear.Unspent, dear.SupportersWithAWinner));
    }

    [Fact]
    public void A_made_up_ballot_is_followed_from_the_transcript_alone()
    {
        // Project a has twice the support that it needs, so whoever has another project pays half of her holding.
        var transcript = Counter.Count(
            Contests.Of(1_000, [new("a", 400), new("dear", 2_000), new("gone", 1, Withdrawn: true)], (2, [4, 1, 0]))
        );

        var trace = Counter.Replay(transcript, [new(1, 3), new(2, 50), new(0, 1)]);

        Assert.Equal((500.0, 437.5), (trace.Purse, trace.Unspent));
        Assert.Equal([new Payment(Round: 0, Project: 0, Holding: 125, Paid: 62.5, Purse: 437.5)], trace.Payments);
        Assert.Equal(0, Counter.Replay(transcript, [new(2, 1)]).Purse);
        Assert.Throws<CountException>(() => Counter.Replay(transcript, [new(3, 1)]));
    }

    [Fact]
    public void Under_a_greedy_rule_a_ballot_has_holdings_and_pays_nothing()
    {
        var transcript = Counter.Count(Contests.Of(1_000, [new("a", 400), new("b", 700)], (1, [3, 1])), new(Rule.Gs));

        var trace = Counter.Replay(transcript, [new(0, 3), new(1, 1)]);

        Assert.Equal([new Payment(0, 0, 750, 0, 1_000), new Payment(1, 1, 250, 0, 1_000)], trace.Payments);
    }

    [Fact]
    public void Satisfaction_is_normalised_by_the_best_of_all_affordable_sets_without_rivals()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            string? Group()
            {
                var group = random.Next(8);
                return group < 2 ? $"g{group}" : null;
            }

            Candidate[] projects =
            [
                .. Enumerable.Range(0, 10).Select(i => new Candidate($"p{i}", random.Next(40), RivalGroup: Group())),
            ];
            int[] points = [.. projects.Select(project => seed % 2 == 0 ? 1 + random.Next(30) : 1 + (int)project.Cost)];
            var contest = Contests.Of(random.Next(40, 150), projects, (1, points));

            var best = Enumerable
                .Range(0, 1 << projects.Length)
                .Select(set => Enumerable.Range(0, projects.Length).Where(i => ((set >> i) & 1) == 1).ToList())
                .Where(set => set.Sum(i => projects[i].Cost) <= contest.Budget)
                .Where(set =>
                    set.Select(i => projects[i].RivalGroup)
                        .OfType<string>()
                        .CountBy(group => group)
                        .All(group => group.Value == 1)
                )
                .Max(set => set.Sum(i => points[i]));
            var transcript = Counter.Count(contest, new(Rule.Wm));

            Assert.Equal(
                (double)transcript.Funded.Sum(i => points[i]) / best,
                Counter.Measure(contest, transcript).NormalisedSatisfaction,
                1e-9
            );
        }
    }

    [Fact]
    public void The_knapsack_ends_even_when_every_value_is_in_proportion_to_its_cost()
    {
        // No set is better than another for its cost, and with even costs none can meet the odd budget and end the
        // search.
        var random = new Random(1);
        Candidate[] projects =
        [
            .. Enumerable.Range(0, 60).Select(i => new Candidate($"p{i}", 2 * random.Next(1_000_000, 400_000_000))),
        ];
        var contest = Contests.Of(
            (projects.Sum(project => project.Cost) / 2) | 1,
            projects,
            (1, [.. projects.Select(project => (int)project.Cost)])
        );
        var transcript = Counter.Count(contest, new(Rule.Wm));

        Assert.Equal(
            (double)transcript.Spent / contest.Budget,
            Counter.Measure(contest, transcript).NormalisedSatisfaction,
            1e-6
        );
    }

    [Fact]
    public void The_highest_satisfaction_of_every_real_election_is_exact()
    {
        foreach (var name in Contests.Expected(Path.GetDirectoryName(TestFiles.RealElection("expected.json"))!).Keys)
        {
            var prepared = new Counting.Rules.PreparedContest(Contests.Real(name), new());
            var shares = new double[prepared.Costs.Length];
            for (var ballot = 0; ballot < prepared.Ballots.Distinct; ballot++)
            {
                var marks = prepared.Ballots.Marks(ballot).ToArray();
                var perPoint = prepared.Ballots.Copies(ballot) / marks.Sum(mark => (double)mark.Points);
                Array.ForEach(marks, mark => shares[mark.Project] += perPoint * mark.Points);
            }

            Assert.True(Outcomes.Knapsack.Best(prepared, shares).IsExact, name);
        }
    }

    [Fact]
    public void A_transcript_of_another_contest_is_refused()
    {
        var transcript = Counter.Count(Contests.Of(100, [new("a", 1)], (1, [1])));
        Assert.Throws<ArgumentException>(() => Counter.Analyse(Contests.Of(100, [new("a", 1)], (2, [1])), transcript));
    }
}
