using PbPortal.Counting.Tests.Exact;
using PbPortal.Counting.Tests.Properties;

namespace PbPortal.Counting.Tests.Axioms;

public sealed class ProportionalityTests
{
    [Fact]
    public void The_check_agrees_with_trying_every_set_of_voters()
    {
        var verdicts = new List<(bool Pr, bool StrongPr)>();
        Property.ForAll(3000, RandomElections.WithOptions, election =>
        {
            var random = new Random(verdicts.Count);
            int[] funded = [.. election.Projects.Where(_ => random.Next(2) == 0)];

            var report = Proportionality.CheckPr(election.ToContest(), funded, election.WithMinimums(new()));

            Assert.Equal(GroupClaims.MeetsPr(election, funded), report.MeetsPr);
            Assert.Equal(GroupClaims.MeetsStrongPr(election, funded), report.MeetsStrongPr);
            Assert.Equal(
                GroupClaims.Owed(election, funded).Distinct().Order(),
                report.ShortChanged.SelectMany(g => g.Owed).Distinct().Order()
            );
            var claims = GroupClaims
                .All(election)
                .ToLookup(c => string.Join(' ', c.Projects), c => c.Projects.Any(p => election.Costs[p] <= c.Share));
            Assert.Equal(
                (claims.Count, claims.Count(group => group.Contains(true))),
                (report.Groups, report.GroupsWithClaim)
            );
            verdicts.Add((report.MeetsPr, report.MeetsStrongPr));
        });

        Assert.All([(true, true), (true, false), (false, false)], verdict =>
            Assert.InRange(verdicts.Count(v => v == verdict), 200, 3000)
        );
    }

    [Fact]
    public void A_group_is_named_with_its_share_and_what_it_is_owed_whatever_points_its_voters_gave()
    {
        var election = new PlainElection(
            1000,
            [300, 200, 400, 500],
            [
                [1, 2, 3, 0],
                [9, 1, 1, 0],
                [1, 1, 1, 0],
                [0, 0, 0, 1],
                [0, 0, 0, 1],
            ]
        );

        var report = Proportionality.Check(election.ToContest(), [0, 3]);

        var group = Assert.Single(report.ShortChanged);
        Assert.Equal((3, 600, 300, false), (group.Voters, group.Share, group.Received, group.BreaksPr));
        Assert.Equal([0, 1, 2], group.Projects);
        Assert.Equal([1], group.Owed);
    }

    [Fact]
    public void A_share_is_right_to_the_hundredth_at_the_largest_budget_and_electorate()
    {
        var ballots = new BallotBoxBuilder(2);
        ballots.AddApproval([0], CountLimits.Ballots / 2);
        ballots.AddApproval([1], CountLimits.Ballots / 2);
        Candidate[] projects = [new("half", CountLimits.Money / 2), new("just over", (CountLimits.Money / 2) + 1)];

        var report = Proportionality.Check(new Contest(CountLimits.Money, projects, ballots.Build()), []);

        Assert.Equal([0], Assert.Single(report.ShortChanged).Owed);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void A_funded_project_that_is_not_in_the_list_is_refused(int project) =>
        Assert.Throws<ArgumentOutOfRangeException>("funded", () => Proportionality.Check(
                new PlainElection(
                    1,
                    [1],
                    [
                        [1],
                    ]
                ).ToContest(),
                [project]
            ));
}
