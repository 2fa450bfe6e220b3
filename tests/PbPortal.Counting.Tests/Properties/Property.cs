using PbPortal.Counting.Tests.Exact;

namespace PbPortal.Counting.Tests.Properties;

internal static class Property
{
    /// <summary>
    /// Checks the elections of seeds 1 to <paramref name="cases"/>. A failure is cut down to an election that still
    /// fails.
    /// </summary>
    public static void ForAll(int cases, Func<Random, PlainElection> draw, Action<PlainElection> check)
    {
        for (var seed = 1; seed <= cases; seed++)
        {
            var election = draw(new Random(seed));
            if (Failure(election, check) is null)
            {
                continue;
            }

            while (Smaller(election).FirstOrDefault(smaller => Failure(smaller, check) is not null) is { } next)
            {
                election = next;
            }

            Assert.Fail($"Seed {seed}, cut down to: {election}\n{Failure(election, check)}");
        }
    }

    private static Exception? Failure(PlainElection election, Action<PlainElection> check) =>
        Record.Exception(() => check(election));

    private static IEnumerable<PlainElection> Smaller(PlainElection election)
    {
        foreach (var voter in Enumerable.Range(0, election.Points.Length))
        {
            yield return election with
            {
                Points = [.. election.Points.Where((_, v) => v != voter)],
            };
        }

        foreach (var project in election.Projects)
        {
            int[] Renumber(int[] projects) =>
                [.. projects.Where(p => p != project).Select(p => p > project ? p - 1 : p)];
            yield return election with
            {
                Costs = [.. election.Costs.Where((_, p) => p != project)],
                Points = [.. election.Points.Select(ballot => ballot.Where((_, p) => p != project).ToArray())],
                Withdrawn = Renumber(election.Withdrawn),
                Rivals = [.. election.Rivals.Select(Renumber)],
            };
        }

        if (election.Rivals.Length > 0)
        {
            yield return election with
            {
                Rivals = election.Rivals[1..],
            };
        }

        if (election.MinimumSupporters + election.MinimumPoints > 0)
        {
            yield return election with
            {
                MinimumSupporters = 0,
                MinimumPoints = 0,
            };
        }
    }
}
