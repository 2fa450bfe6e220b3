using System.Globalization;

namespace PbPortal.Counting.Tests.Exact;

/// <summary>An election as a table, with one row of points for each voter. Money is in hundredths.</summary>
internal sealed record PlainElection(long Budget, long[] Costs, int[][] Points)
{
    public int[] Withdrawn { get; init; } = [];

    /// <summary>Groups of projects of which at most one may be funded. No project is in two.</summary>
    public int[][] Rivals { get; init; } = [];

    public int MinimumSupporters { get; init; }

    public int MinimumPoints { get; init; }

    public IEnumerable<int> Projects => Enumerable.Range(0, Costs.Length);

    public int Supporters(int project) => Points.Count(ballot => ballot[project] > 0);

    public bool Stands(int project) =>
        !Withdrawn.Contains(project)
        && Supporters(project) >= MinimumSupporters
        && Points.Sum(ballot => ballot[project]) >= MinimumPoints;

    public bool AreRivals(int a, int b) => a != b && Rivals.Any(group => group.Contains(a) && group.Contains(b));

    public long Cost(IEnumerable<int> projects) => projects.Sum(p => Costs[p]);

    /// <summary>Whether a project could join the funded ones.</summary>
    public bool CanAdd(IReadOnlyCollection<int> funded, int project) =>
        Stands(project)
        && !funded.Contains(project)
        && Cost(funded) + Costs[project] <= Budget
        && !funded.Any(p => AreRivals(p, project));

    /// <summary>Every set of projects that could be funded and that includes the given ones.</summary>
    public List<int[]> AffordableSets(int[] included)
    {
        List<int[]> sets = [included];
        foreach (var project in Projects)
        {
            sets.AddRange(sets.FindAll(set => CanAdd(set, project)).Select(set => (int[])[.. set, project]));
        }

        return sets;
    }

    /// <summary>The ballots that count: without the projects that do not stand, and without those left empty.</summary>
    public int[][] StruckBallots()
    {
        bool[] stands = [.. Projects.Select(Stands)];
        return
        [
            .. Points
                .Select(ballot => ballot.Select((points, p) => stands[p] ? points : 0).ToArray())
                .Where(ballot => ballot.Sum() > 0),
        ];
    }

    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"budget {Budget}, costs [{string.Join(' ', Costs)}],"
                + $" points {Table(Points)}, withdrawn [{string.Join(' ', Withdrawn)}], "
                + $"rivals {Table(Rivals)}, minimum of supporters {MinimumSupporters}, of points {MinimumPoints}"
        );

    private static string Table(int[][] rows) => $"[{string.Join(" | ", rows.Select(row => string.Join(' ', row)))}]";
}
