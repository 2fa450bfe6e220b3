namespace PbPortal.Counting.Tests.Engine;

public class BallotBoxTests
{
    [Fact]
    public void Zeros_are_dropped_and_a_project_named_twice_has_its_points_added() =>
        Assert.Equal(
            [new(0, 2), new(3, 5)],
            Only(builder => builder.Add([new(3, 1), new(1, 0), new(0, 2), new(3, 4)]))
        );

    [Fact]
    public void An_approval_named_twice_counts_once() =>
        Assert.Equal([new(1, 1), new(2, 1)], Only(builder => builder.AddApproval([2, 1, 2])));

    [Fact]
    public void A_ranking_counts_down_from_its_length_and_ignores_a_repeat() =>
        Assert.Equal([new(0, 2), new(2, 3), new(3, 1)], Only(builder => builder.AddRanking([2, 0, 2, 3])));

    [Fact]
    public void Blank_ballots_are_counted_apart()
    {
        var builder = new BallotBoxBuilder(2);
        builder.Add([new(0, 0)]);
        builder.AddApproval([], copies: 2);
        builder.AddApproval([1], copies: 4);
        builder.AddApproval([0], copies: 0);
        var box = builder.Build();
        Assert.Equal((4, 3, 1), (box.Count, box.Blank, box.Distinct));
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(-1, 1)]
    [InlineData(1, -1)]
    [InlineData(0, CountLimits.Points)]
    [InlineData(1, int.MaxValue)]
    public void A_refused_ballot_leaves_no_trace(int project, int points) =>
        Assert.Equal(
            [new(2, 7)],
            Only(builder =>
            {
                Assert.Throws<CountException>(() => builder.Add([new(0, 1), new(project, points)]));
                builder.Add([new(2, 7)]);
            })
        );

    [Theory]
    [InlineData(3, 3, 2)]
    [InlineData(12, 12, 1)]
    [InlineData(64, 40, 3)]
    [InlineData(CountLimits.Projects, 6, CountLimits.Points)]
    public void Ballots_are_merged_and_sorted_by_length_and_then_by_marks(int projects, int longest, int mostPoints)
    {
        // Few projects and few values, so that ballots share long beginnings.
        var random = new Random(projects);
        var ballots = Enumerable
            .Range(0, 5_000)
            .Select(_ =>
                Enumerable
                    .Range(projects - longest, longest)
                    .Where(_ => random.Next(10) > 0)
                    .Select(project => new Mark(project, random.Next(8) > 0 ? mostPoints : 1))
                    .ToArray()
            )
            .Where(marks => marks.Length > 0)
            .ToList();
        var builder = new BallotBoxBuilder(projects);
        ballots.ForEach(marks => builder.Add([.. marks.OrderBy(_ => random.Next())]));
        var box = builder.Build();

        static string Sortable(Mark[] marks) =>
            $"{marks.Length:D4} {string.Join(' ', marks.Select(mark => $"{mark.Project:D4}:{mark.Points:D10}"))}";
        Assert.Equal(
            ballots
                .CountBy(Sortable)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => (group.Key, group.Value)),
            Enumerable
                .Range(0, box.Distinct)
                .Select(ballot => (Sortable(box.Marks(ballot).ToArray()), box.Copies(ballot)))
        );
    }

    private static Mark[] Only(Action<BallotBoxBuilder> add)
    {
        var builder = new BallotBoxBuilder(4);
        add(builder);
        var box = builder.Build();
        Assert.Equal(1, box.Count);
        return box.Marks(0).ToArray();
    }
}
