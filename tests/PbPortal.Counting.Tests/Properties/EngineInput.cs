using PbPortal.Counting.Tests.Exact;

namespace PbPortal.Counting.Tests.Properties;

/// <summary>Carries a plain election to the engine and back.</summary>
internal static class EngineInput
{
    public static Transcript Count(this PlainElection election, CountOptions options) =>
        Counter.Count(election.ToContest(), election.WithMinimums(options));

    public static CountOptions WithMinimums(this PlainElection election, CountOptions options) =>
        options with
        {
            MinimumSupporters = election.MinimumSupporters,
            MinimumPoints = election.MinimumPoints,
        };

    public static Contest ToContest(this PlainElection election)
    {
        var ballots = new BallotBoxBuilder(election.Costs.Length);
        foreach (var ballot in election.Points)
        {
            ballots.Add(Marks(ballot));
        }

        var projects = election.Projects.Select(p => new Candidate(
            $"p{p}",
            election.Costs[p],
            election.Withdrawn.Contains(p),
            RivalGroupOf(election, p)
        ));
        return new Contest(election.Budget, projects, ballots.Build());
    }

    /// <summary>For files, which have no rivals and no withdrawn projects.</summary>
    public static PlainElection ToPlain(this Contest contest)
    {
        var ballots = new List<int[]>();
        for (var ballot = 0; ballot < contest.Ballots.Distinct; ballot++)
        {
            var points = new int[contest.Projects.Count];
            foreach (var mark in contest.Ballots.Marks(ballot))
            {
                points[mark.Project] = mark.Points;
            }

            ballots.AddRange(Enumerable.Repeat(points, contest.Ballots.Copies(ballot)));
        }

        return new PlainElection(contest.Budget, [.. contest.Projects.Select(project => project.Cost)], [.. ballots]);
    }

    public static Mark[] Marks(int[] ballot) =>
        [.. ballot.Select((points, p) => new Mark(p, points)).Where(mark => mark.Points > 0)];

    private static string? RivalGroupOf(PlainElection election, int project)
    {
        var rivalry = Array.FindIndex(election.Rivals, group => group.Contains(project));
        return rivalry >= 0 ? $"plot {rivalry}" : null;
    }
}
