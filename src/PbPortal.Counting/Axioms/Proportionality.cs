namespace PbPortal.Counting;

/// <summary>
/// Tests an outcome for proportional representation. A group is all the voters who support exactly the same projects,
/// and its share is the budget times its size over the number of voters. A smaller part of a group has a smaller share,
/// so only whole groups need testing. All arithmetic is in whole numbers.
/// </summary>
public static class Proportionality
{
    /// <summary>
    /// Finds the groups that an outcome short-changes. No group is owed a project that has a funded rival.
    /// </summary>
    /// <param name="contest">The budget, projects and ballots.</param>
    /// <param name="funded">The places of the funded projects in the project list, in any order.</param>
    /// <param name="minimumSupporters">
    /// As in the count: projects with fewer supporters are struck, like withdrawn ones.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">A funded project is not in the list.</exception>
    public static ProportionalityReport Check(Contest contest, IEnumerable<int> funded, int minimumSupporters = 0)
    {
        ArgumentNullException.ThrowIfNull(contest);
        ArgumentNullException.ThrowIfNull(funded);
        var projects = contest.Projects;
        var isFunded = new bool[projects.Count];
        foreach (var project in funded)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(project, nameof(funded));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(project, projects.Count, nameof(funded));
            isFunded[project] = true;
        }

        long[] costs = [.. projects.Select(project => project.Cost)];
        var isOpen = OpenProjects(projects, isFunded);
        var groups = GroupBySupportedProjects(contest, minimumSupporters);
        var shortChanged = new List<ShortChangedGroup>();
        var claims = 0;
        for (var group = 0; group < groups.Distinct; group++)
        {
            var share = (long)((Int128)contest.Budget * groups.Copies(group) / groups.Count);
            var wanted = 0L;
            var received = 0L;
            var cheapest = long.MaxValue;
            var cheapestOpen = long.MaxValue;
            foreach (var (project, _) in groups.Marks(group))
            {
                wanted += costs[project];
                received += isFunded[project] ? costs[project] : 0;
                cheapest = Math.Min(cheapest, costs[project]);
                cheapestOpen = isOpen[project] ? Math.Min(cheapestOpen, costs[project]) : cheapestOpen;
            }

            claims += cheapest <= share ? 1 : 0;
            if (cheapestOpen <= share - received)
            {
                int[] supported = [.. groups.Marks(group).ToArray().Select(mark => mark.Project)];
                int[] owed = [.. supported.Where(p => isOpen[p] && costs[p] <= share - received)];
                shortChanged.Add(
                    new ShortChangedGroup(
                        groups.Copies(group),
                        supported,
                        share,
                        received,
                        owed,
                        BreaksPr: wanted <= share
                    )
                );
            }
        }

        return new ProportionalityReport(
            groups.Distinct,
            claims,
            [.. shortChanged.OrderByDescending(group => group.Voters)]
        );
    }

    /// <summary>For each project, whether it could still be owed: neither it nor a rival is funded.</summary>
    private static bool[] OpenProjects(IReadOnlyList<Candidate> projects, bool[] isFunded)
    {
        var settledRivalries = projects
            .Where((project, place) => isFunded[place] && !string.IsNullOrEmpty(project.RivalGroup))
            .Select(project => project.RivalGroup)
            .ToHashSet(StringComparer.Ordinal);
        return
        [
            .. projects.Select((project, place) => !isFunded[place] && !settledRivalries.Contains(project.RivalGroup)),
        ];
    }

    /// <summary>
    /// Reads each ballot as an approval of the projects that stand, so that the builder merges a group into one entry.
    /// </summary>
    private static BallotBox GroupBySupportedProjects(Contest contest, int minimumSupporters)
    {
        var ballots = contest.Ballots;
        var supporters = new int[ballots.ProjectCount];
        for (var ballot = 0; ballot < ballots.Distinct; ballot++)
        {
            foreach (var mark in ballots.Marks(ballot))
            {
                supporters[mark.Project] += ballots.Copies(ballot);
            }
        }

        bool[] stands =
        [
            .. contest.Projects.Select((project, i) => !project.Withdrawn && supporters[i] >= minimumSupporters),
        ];
        var groups = new BallotBoxBuilder(ballots.ProjectCount);
        var supported = new int[ballots.ProjectCount];
        for (var ballot = 0; ballot < ballots.Distinct; ballot++)
        {
            var length = 0;
            foreach (var mark in ballots.Marks(ballot))
            {
                if (stands[mark.Project])
                {
                    supported[length++] = mark.Project;
                }
            }

            groups.AddApproval(supported.AsSpan(0, length), ballots.Copies(ballot));
        }

        return groups.Build();
    }
}
