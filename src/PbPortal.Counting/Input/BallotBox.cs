namespace PbPortal.Counting;

/// <summary>
/// Ballots, with equal ones merged and the rest sorted by content, so that nothing of the order of casting is left:
/// shorter ballots first, then mark by mark, by project and by points. Immutable. Made by a
/// <see cref="BallotBoxBuilder"/>.
/// </summary>
public sealed class BallotBox
{
    internal BallotBox(int projectCount, int[] starts, Mark[] marks, int[] copies, int blank)
    {
        ProjectCount = projectCount;
        Starts = starts;
        AllMarks = marks;
        AllCopies = copies;
        Blank = blank;
        Supporters = new SupporterIndex(this);
        foreach (var count in copies)
        {
            Count += count;
        }
    }

    /// <summary>The length of the project list that the marks refer to.</summary>
    public int ProjectCount { get; }

    /// <summary>The number of ballots that give points to some project.</summary>
    public int Count { get; }

    /// <summary>The number of ballots that give no points. They are not part of <see cref="Count"/>.</summary>
    public int Blank { get; }

    /// <summary>The number of different ballots.</summary>
    public int Distinct => AllCopies.Length;

    /// <summary>Where each distinct ballot begins in <see cref="AllMarks"/>, and then where the last ends.</summary>
    internal int[] Starts { get; }

    internal Mark[] AllMarks { get; }

    internal int[] AllCopies { get; }

    internal SupporterIndex Supporters { get; }

    /// <summary>The marks of a distinct ballot, in project order. Each has positive points.</summary>
    public ReadOnlySpan<Mark> Marks(int ballot) => AllMarks.AsSpan(Starts[ballot], Starts[ballot + 1] - Starts[ballot]);

    /// <summary>How many voters cast a distinct ballot.</summary>
    public int Copies(int ballot) => AllCopies[ballot];
}
