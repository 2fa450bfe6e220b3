namespace PbPortal.Counting.Rules;

/// <summary>
/// A contest as the rules see it: with the withdrawn projects, and those short of a minimum, struck from all ballots.
/// </summary>
internal sealed class PreparedContest
{
    private readonly Fate?[] struck;

    public PreparedContest(Contest contest, CountOptions options)
    {
        Original = contest;
        Options = options;
        Costs = new long[contest.Projects.Count];
        Rivals = new int[Costs.Length][];
        struck = new Fate?[Costs.Length];
        var changesBallots = false;
        for (var project = 0; project < Costs.Length; project++)
        {
            var candidate = contest.Projects[project];
            Costs[project] = candidate.Cost;
            Rivals[project] = [];
            struck[project] = WhyStruck(project);
            changesBallots |= struck[project] is not null && Supporters[project] > 0;
        }

        Ballots = changesBallots ? Strike(contest.Ballots) : contest.Ballots;
        if (contest.Projects.Any(project => !string.IsNullOrEmpty(project.RivalGroup)))
        {
            GroupRivals();
        }
    }

    /// <summary>The contest as it was given, with nothing struck.</summary>
    public Contest Original { get; }

    public CountOptions Options { get; }

    /// <summary>The ballots that are counted. They mark no struck project.</summary>
    public BallotBox Ballots { get; }

    public long Budget => Original.Budget;

    public long[] Costs { get; }

    /// <summary>
    /// The whole group of each project that has a rival label, itself included. Empty for the others.
    /// </summary>
    public int[][] Rivals { get; }

    public int[] Supporters => Original.Ballots.Supporters.Voters;

    public long[] Points => Original.Ballots.Supporters.Points;

    /// <summary>The tolerance of every comparison between amounts.</summary>
    public double Epsilon => Budget * 1e-10;

    /// <summary>The budget over the ballots.</summary>
    public double Share => Ballots.Count == 0 ? 0 : (double)Budget / Ballots.Count;

    /// <summary>Why a project takes no part, or null if it runs.</summary>
    public Fate? Barred(int project) => struck[project] ?? (Ballots.Count == 0 ? Fate.NoBallots : null);

    public bool Covers(double amount, int project) => amount >= Costs[project] - Epsilon;

    private Fate? WhyStruck(int project)
    {
        if (Original.Projects[project].Withdrawn)
        {
            return Fate.Withdrawn;
        }

        if (Supporters[project] < Options.MinimumSupporters)
        {
            return Fate.TooFewSupporters;
        }

        return Points[project] < Options.MinimumPoints ? Fate.TooFewPoints : null;
    }

    private BallotBox Strike(BallotBox box)
    {
        var builder = new BallotBoxBuilder(box.ProjectCount);
        var kept = new Mark[box.ProjectCount];
        builder.Add([], box.Blank);
        for (var ballot = 0; ballot < box.Distinct; ballot++)
        {
            var length = 0;
            foreach (var mark in box.Marks(ballot))
            {
                if (struck[mark.Project] is null)
                {
                    kept[length++] = mark;
                }
            }

            builder.Add(kept.AsSpan(0, length), box.Copies(ballot));
        }

        return builder.Build();
    }

    private void GroupRivals()
    {
        var groups = Enumerable
            .Range(0, Costs.Length)
            .GroupBy(project => Original.Projects[project].RivalGroup, StringComparer.Ordinal);
        foreach (var group in groups.Where(group => !string.IsNullOrEmpty(group.Key)))
        {
            int[] members = [.. group];
            foreach (var project in members)
            {
                Rivals[project] = members;
            }
        }
    }
}
