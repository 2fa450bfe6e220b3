using PbPortal.Counting.Rules;

namespace PbPortal.Counting;

/// <summary>
/// Tests an outcome for proportional representation. A group's share is the budget times its size over the number of
/// voters. For PR a group is all the voters who support exactly the same projects: a smaller part of it has a smaller
/// share, so only whole groups need testing. All arithmetic is in whole numbers.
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
    public static ProportionalityReport Check(Contest contest, IEnumerable<int> funded, int minimumSupporters = 0) =>
        CheckPr(contest, funded, new CountOptions(MinimumSupporters: minimumSupporters));

    /// <summary>
    /// Tests EJR+, which concerns any group of voters who share a project. Gives one violation for each project that
    /// has any, the largest group first. Projects that are struck, or have a funded rival, are left out.
    /// </summary>
    /// <inheritdoc cref="CheckPr"/>
    public static IReadOnlyList<EjrViolation> CheckEjrPlus(
        Contest contest,
        IEnumerable<int> funded,
        CountOptions options
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        var isFunded = FundedIn(contest, funded);
        var isOpen = OpenProjects(contest.Projects, isFunded);
        return EjrPlus.Violations(new PreparedContest(contest, options), isFunded, isOpen);
    }

    /// <summary>As <see cref="Check"/>, with both of a count's minimums.</summary>
    /// <param name="contest">The budget, projects and ballots.</param>
    /// <param name="funded">The places of the funded projects in the project list, in any order.</param>
    /// <param name="options">Those of the count. Only the minimums matter.</param>
    /// <exception cref="ArgumentOutOfRangeException">A funded project is not in the list.</exception>
    public static ProportionalityReport CheckPr(Contest contest, IEnumerable<int> funded, CountOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var isFunded = FundedIn(contest, funded);
        var projects = contest.Projects;
        long[] costs = [.. projects.Select(project => project.Cost)];
        var isOpen = OpenProjects(projects, isFunded);
        var groups = GroupBySupportedProjects(new PreparedContest(contest, options).Ballots);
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

    private static bool[] FundedIn(Contest contest, IEnumerable<int> funded)
    {
        ArgumentNullException.ThrowIfNull(contest);
        ArgumentNullException.ThrowIfNull(funded);
        var isFunded = new bool[contest.Projects.Count];
        foreach (var project in funded)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(project, nameof(funded));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(project, isFunded.Length, nameof(funded));
            isFunded[project] = true;
        }

        return isFunded;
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

    /// <summary>Reads each ballot as an approval, so that the builder merges a group into one entry.</summary>
    private static BallotBox GroupBySupportedProjects(BallotBox ballots)
    {
        var groups = new BallotBoxBuilder(ballots.ProjectCount);
        var supported = new int[ballots.ProjectCount];
        for (var ballot = 0; ballot < ballots.Distinct; ballot++)
        {
            var length = 0;
            foreach (var mark in ballots.Marks(ballot))
            {
                supported[length++] = mark.Project;
            }

            groups.AddApproval(supported.AsSpan(0, length), ballots.Copies(ballot));
        }

        return groups.Build();
    }
}
