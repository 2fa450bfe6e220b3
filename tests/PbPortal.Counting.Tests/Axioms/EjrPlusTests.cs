using PbPortal.Counting.Tests.Engine;
using PbPortal.Counting.Tests.Exact;
using PbPortal.Counting.Tests.Properties;

namespace PbPortal.Counting.Tests.Axioms;

public sealed class EjrPlusTests
{
    [Fact]
    public void The_check_finds_the_largest_group_that_trying_every_set_of_voters_finds()
    {
        const int Elections = 3000;
        var (checks, failures) = (0, 0);

        Property.ForAll(Elections, RandomElections.WithMinimumPoints, election =>
        {
            var random = new Random(checks++);
            int[] funded = [.. election.Projects.Where(_ => random.Next(3) == 0)];
            var expected = election
                .Projects.Where(p => election.Stands(p) && !funded.Any(f => f == p || election.AreRivals(f, p)))
                .Select(project => LargestGroup(election, funded, project))
                .OfType<EjrViolation>()
                .OrderByDescending(group => group.Voters);

            var found = Proportionality.CheckEjrPlus(election.ToContest(), funded, election.WithMinimums(new()));

            Assert.Equal(expected, found);
            failures += found.Count > 0 ? 1 : 0;
        });

        Assert.InRange(failures, Elections / 4, Elections * 3 / 4);
    }

    [Fact]
    public void Most_votes_short_changes_a_minority_whose_ballots_all_differ_and_PR_does_not_see_it()
    {
        Candidate[] projects = [new("hall", 100), new("park", 40), new("x", 90), new("y", 90)];
        var contest = Contests.Of(100, projects, (6, [1, 0, 0, 0]), (2, [0, 1, 1, 0]), (2, [0, 1, 0, 1]));
        var funded = Counter.Count(contest, new(Rule.Wm)).Funded;

        Assert.True(Proportionality.Check(contest, funded).MeetsStrongPr);
        Assert.Equal(
            [new EjrViolation(Project: 1, Voters: 4, Share: 40, MostGain: 0)],
            Proportionality.CheckEjrPlus(contest, funded, new())
        );
        Assert.Empty(Proportionality.CheckEjrPlus(contest, Counter.Count(contest).Funded, new()));
    }

    [Fact]
    public void A_share_is_right_to_the_hundredth_at_the_largest_budget_and_electorate()
    {
        const int Half = CountLimits.Ballots / 2;
        Candidate[] projects = [new("half", CountLimits.Money / 2), new("just over", (CountLimits.Money / 2) + 1)];
        var contest = Contests.Of(CountLimits.Money, projects, (Half, [1, 0]), (Half, [0, 1]));

        Assert.Equal(0, Assert.Single(Proportionality.CheckEjrPlus(contest, [], new())).Project);
    }

    [Fact]
    public void In_the_real_elections_most_votes_fails_often_and_MTC_never()
    {
        var contests = Contests.Expected(TestFiles.RealElections()).Keys.Select(Contests.Real).ToList();

        int Failures(Rule rule) =>
            contests.Count(contest =>
                Proportionality.CheckEjrPlus(contest, Counter.Count(contest, new(rule)).Funded, new()).Count > 0
            );

        Assert.Equal((37, 0, 24), (contests.Count, Failures(Rule.Mtc), Failures(Rule.Wm)));
    }

    /// <summary>The definition, word for word, on each set of the project's supporters.</summary>
    private static EjrViolation? LargestGroup(PlainElection election, int[] funded, int project)
    {
        var ballots = election.StruckBallots();
        var gains = ballots
            .Where(ballot => ballot[project] > 0)
            .Select(ballot => election.Cost(funded.Where(winner => ballot[winner] > 0)))
            .ToList();
        var largest = Enumerable
            .Range(1, (1 << gains.Count) - 1)
            .Select(set => gains.Where((_, voter) => (set & (1 << voter)) != 0).ToList())
            .Where(group =>
                group.TrueForAll(gain =>
                    (gain + election.Costs[project]) * ballots.Length <= group.Count * election.Budget
                )
            )
            .MaxBy(group => group.Count);
        return largest is null
            ? null
            : new EjrViolation(project, largest.Count, election.Budget * largest.Count / ballots.Length, largest.Max());
    }
}
