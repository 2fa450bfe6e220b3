using PbPortal.Counting.Tests.Exact;

namespace PbPortal.Counting.Tests.Axioms;

/// <summary>PR and Strong-PR straight from their definitions, by trying every set of voters.</summary>
internal static class GroupClaims
{
    /// <summary>
    /// Every set of voters who support the same projects and no others, with the largest amount that its size entitles
    /// it to.
    /// </summary>
    public static IEnumerable<(int[] Projects, long Share)> All(PlainElection election)
    {
        int[][] supported =
        [
            .. election.StruckBallots().Select(ballot => election.Projects.Where(p => ballot[p] > 0).ToArray()),
        ];
        List<int[]> sets = [];
        foreach (var voter in Enumerable.Range(0, supported.Length))
        {
            sets.AddRange(
                sets.FindAll(set => supported[set[0]].SequenceEqual(supported[voter]))
                    .Select(set => (int[])[.. set, voter])
            );
            sets.Add([voter]);
        }

        return sets.Select(set => (supported[set[0]], election.Budget * set.Length / supported.Length));
    }

    public static bool MeetsPr(PlainElection election, IReadOnlyCollection<int> funded) =>
        All(election)
            .All(claim =>
                election.Cost(claim.Projects) > claim.Share || !Unfunded(election, claim.Projects, funded).Any()
            );

    public static bool MeetsStrongPr(PlainElection election, IReadOnlyCollection<int> funded) =>
        !Owed(election, funded).Any();

    public static IEnumerable<int> Owed(PlainElection election, IReadOnlyCollection<int> funded) =>
        from claim in All(election)
        from project in Unfunded(election, claim.Projects, funded)
        where election.Costs[project] + election.Cost(claim.Projects.Intersect(funded)) <= claim.Share
        select project;

    private static IEnumerable<int> Unfunded(PlainElection election, int[] projects, IReadOnlyCollection<int> funded) =>
        projects.Except(funded).Where(p => !funded.Any(winner => election.AreRivals(winner, p)));
}
