namespace PbPortal.Counting;

/// <summary>The ballots turned round: for each project, the distinct ballots that mark it, in ballot order.</summary>
internal sealed class SupporterIndex
{
    private readonly int[] starts;
    private readonly Supporter[] supporters;

    public SupporterIndex(BallotBox box)
    {
        starts = new int[box.ProjectCount + 1];
        Voters = new int[box.ProjectCount];
        Points = new long[box.ProjectCount];
        foreach (var mark in box.AllMarks)
        {
            starts[mark.Project + 1]++;
        }

        for (var project = 0; project < box.ProjectCount; project++)
        {
            Longest = Math.Max(Longest, starts[project + 1]);
            starts[project + 1] += starts[project];
        }

        var next = (int[])starts.Clone();
        supporters = new Supporter[box.AllMarks.Length];
        for (var ballot = 0; ballot < box.Distinct; ballot++)
        {
            var copies = box.Copies(ballot);
            for (var i = box.Starts[ballot]; i < box.Starts[ballot + 1]; i++)
            {
                var mark = box.AllMarks[i];
                supporters[next[mark.Project]++] = new Supporter(ballot, mark.Points);
                Voters[mark.Project] += copies;
                Points[mark.Project] += (long)copies * mark.Points;
            }
        }
    }

    /// <summary>The number of each project's supporters.</summary>
    public int[] Voters { get; }

    /// <summary>The sum of each project's points.</summary>
    public long[] Points { get; }

    /// <summary>The most distinct ballots that mark one project.</summary>
    public int Longest { get; }

    public ReadOnlySpan<Supporter> Of(int project) =>
        supporters.AsSpan(starts[project], starts[project + 1] - starts[project]);

    internal readonly record struct Supporter(int Ballot, int Points);
}
