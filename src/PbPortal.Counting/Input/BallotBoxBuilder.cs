using System.Numerics;

namespace PbPortal.Counting;

/// <summary>
/// Collects ballots in any order. Projects are named by their place in the project list, from 0.
/// A ballot that is refused with a <see cref="CountException"/> leaves the builder as it was. Not thread-safe.
/// </summary>
public sealed class BallotBoxBuilder
{
    private readonly int projectCount;
    private readonly DistinctBallots distinct;

    // The ballot in hand: its points by project, and a bit for each project that it names. Reading the bits sorts it.
    private readonly int[] points;
    private readonly ulong[] named;
    private readonly Mark[] sorted;
    private int total;
    private int blank;
    private int marksAdded;

    /// <param name="projectCount">The length of the project list.</param>
    /// <exception cref="CountException">There are too many projects.</exception>
    public BallotBoxBuilder(int projectCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(projectCount);
        if (projectCount > CountLimits.Projects)
        {
            throw CountException.Because(
                $"There are {projectCount:N0} projects. The limit is {CountLimits.Projects:N0}."
            );
        }

        this.projectCount = projectCount;
        distinct = new DistinctBallots(projectCount);
        points = new int[projectCount];
        named = new ulong[(projectCount + 63) / 64];
        sorted = new Mark[projectCount];
    }

    /// <summary>Adds a ballot with points. Zeros are dropped, and a project named twice has its points added.</summary>
    public void Add(ReadOnlySpan<Mark> marks, int copies = 1)
    {
        foreach (var mark in marks)
        {
            CheckProject(mark.Project);
            if (mark.Points < 0 || mark.Points > CountLimits.Points - points[mark.Project])
            {
                TakeBallotInHand();
                throw CountException.Because($"A ballot can give a project from 0 to {CountLimits.Points:N0} points.");
            }

            if (mark.Points > 0)
            {
                Give(mark.Project, points[mark.Project] + mark.Points);
            }
        }

        Store(TakeBallotInHand(), copies);
    }

    /// <summary>Adds a ballot that gives one point to each project. A project named twice counts once.</summary>
    public void AddApproval(ReadOnlySpan<int> projects, int copies = 1)
    {
        foreach (var project in projects)
        {
            CheckProject(project);
            Give(project, 1);
        }

        Store(TakeBallotInHand(), copies);
    }

    /// <summary>
    /// Adds a ranking, best first: k different projects get k, k − 1, …, 1 points. A repeat is ignored.
    /// </summary>
    public void AddRanking(ReadOnlySpan<int> projects, int copies = 1)
    {
        var ranked = 0;
        foreach (var project in projects)
        {
            CheckProject(project);
            if (points[project] == 0)
            {
                Give(project, ++ranked);
            }
        }

        TakeBallotInHand();
        for (var i = 0; i < ranked; i++)
        {
            sorted[i] = new Mark(sorted[i].Project, ranked + 1 - sorted[i].Points);
        }

        Store(ranked, copies);
    }

    /// <summary>The ballots added so far.</summary>
    public BallotBox Build() => distinct.ToBox(projectCount, blank);

    private void CheckProject(int project)
    {
        if ((uint)project >= (uint)projectCount)
        {
            RefuseProject(project);
        }
    }

    private void RefuseProject(int project)
    {
        TakeBallotInHand();
        throw CountException.Because(
            $"A ballot names the project at place {project}, but there are {projectCount} projects."
        );
    }

    private void Give(int project, int amount)
    {
        points[project] = amount;
        named[project >> 6] |= 1UL << project;
    }

    /// <summary>Moves the ballot in hand to the start of <see cref="sorted"/>, and returns its length.</summary>
    private int TakeBallotInHand()
    {
        var length = 0;
        for (var word = 0; word < named.Length; word++)
        {
            for (var bits = named[word]; bits != 0; bits &= bits - 1)
            {
                var project = (word << 6) + BitOperations.TrailingZeroCount(bits);
                sorted[length++] = new Mark(project, points[project]);
                points[project] = 0;
            }

            named[word] = 0;
        }

        return length;
    }

    private void Store(int length, int copies)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(copies);
        if (copies > CountLimits.Ballots - total)
        {
            throw CountException.Because($"There are more than {CountLimits.Ballots:N0} ballots, which is the limit.");
        }

        if (length > CountLimits.Marks - marksAdded)
        {
            throw CountException.Because(
                $"The ballots have more than {CountLimits.Marks:N0} marks, which is the limit."
            );
        }

        if (length == 0)
        {
            blank += copies;
        }
        else if (copies > 0)
        {
            distinct.Add(sorted, length, copies);
        }

        total += copies;
        marksAdded += length;
    }
}
