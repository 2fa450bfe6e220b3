namespace PbPortal.Counting;

/// <summary>
/// One budget with its projects and ballots: all that a count reads. Immutable, so any number of counts can share it.
/// </summary>
public sealed class Contest
{
    /// <param name="budget">In hundredths of the currency unit.</param>
    /// <param name="projects">In the order that breaks the last ties.</param>
    /// <param name="ballots">Built for this number of projects.</param>
    /// <exception cref="CountException">
    /// An amount is negative or past <see cref="CountLimits"/>, or two projects share an id.
    /// </exception>
    public Contest(long budget, IEnumerable<Candidate> projects, BallotBox ballots)
    {
        ArgumentNullException.ThrowIfNull(projects);
        ArgumentNullException.ThrowIfNull(ballots);
        Budget = budget;
        Projects = Array.AsReadOnly(projects.ToArray());
        Ballots = ballots;
        if (budget is < 0 or > CountLimits.Money)
        {
            throw CountException.Because($"The budget must be from 0 to {CountLimits.Money / 100:N0}.");
        }

        if (Projects.Count != ballots.ProjectCount)
        {
            throw CountException.Because(
                $"The ballots are for {ballots.ProjectCount} projects, but there are {Projects.Count}."
            );
        }

        var ids = new HashSet<string>(StringComparer.Ordinal);
        foreach (var project in Projects)
        {
            if (project.Cost is < 0 or > CountLimits.Money)
            {
                throw CountException.Because(
                    $"The cost of project {project.Id} must be from 0 to {CountLimits.Money / 100:N0}."
                );
            }

            if (!ids.Add(project.Id))
            {
                throw CountException.Because($"Two projects have the id {project.Id}.");
            }
        }
    }

    /// <summary>In hundredths of the currency unit.</summary>
    public long Budget { get; }

    /// <summary>The projects. Marks and transcripts refer to them by their place here.</summary>
    public IReadOnlyList<Candidate> Projects { get; }

    /// <summary>The ballots.</summary>
    public BallotBox Ballots { get; }
}
