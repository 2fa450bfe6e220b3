using PbPortal.Counting.Rules;

namespace PbPortal.Counting;

/// <summary>
/// EJR+ up to any project (Brill and Peters, 2023), in two passes over the ballots and one sort. Taken in order of
/// gain, a project's first k supporters are the group of that size that is likeliest to be short-changed.
/// </summary>
internal static class EjrPlus
{
    /// <summary>Only a project that is open could still be owed.</summary>
    public static List<EjrViolation> Violations(PreparedContest contest, bool[] isFunded, bool[] isOpen)
    {
        var box = contest.Ballots;
        var gains = new long[box.Distinct];
        var byGain = new int[box.Distinct];
        for (var ballot = 0; ballot < gains.Length; ballot++)
        {
            byGain[ballot] = ballot;
            for (var i = box.Starts[ballot]; i < box.Starts[ballot + 1]; i++)
            {
                var project = box.AllMarks[i].Project;
                gains[ballot] += isFunded[project] ? contest.Costs[project] : 0;
            }
        }

        Array.Sort(gains, byGain);
        var seen = new int[box.ProjectCount];
        var largest = new int[box.ProjectCount];
        var mostGain = new long[box.ProjectCount];
        for (var rank = 0; rank < gains.Length; rank++)
        {
            var ballot = byGain[rank];
            for (var i = box.Starts[ballot]; i < box.Starts[ballot + 1]; i++)
            {
                var project = box.AllMarks[i].Project;
                seen[project] += box.AllCopies[ballot];
                if (isOpen[project] && FitsInShares(contest, gains[rank] + contest.Costs[project], seen[project]))
                {
                    largest[project] = seen[project];
                    mostGain[project] = gains[rank];
                }
            }
        }

        var violations = new List<EjrViolation>();
        for (var project = 0; project < largest.Length; project++)
        {
            if (largest[project] > 0)
            {
                var share = (long)((Int128)contest.Budget * largest[project] / box.Count);
                violations.Add(new EjrViolation(project, largest[project], share, mostGain[project]));
            }
        }

        violations.Sort((a, b) => a.Voters != b.Voters ? b.Voters - a.Voters : a.Project - b.Project);
        return violations;
    }

    private static bool FitsInShares(PreparedContest contest, long amount, int voters) =>
        Math.BigMul(amount, contest.Ballots.Count) <= Math.BigMul(contest.Budget, voters);
}
