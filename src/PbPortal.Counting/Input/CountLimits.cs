namespace PbPortal.Counting;

/// <summary>
/// The largest input that is counted. Within these limits every sum of costs or points fits 64 bits,
/// and every cost, and every ballot's total of points, is exact as a double.
/// </summary>
public static class CountLimits
{
    /// <summary>The largest budget or cost, in hundredths: ten million million currency units.</summary>
    public const long Money = 1_000_000_000_000_000;

    /// <summary>Projects in one contest. A transcript grows with the square of their number.</summary>
    public const int Projects = 5_000;

    /// <summary>Ballots in one contest.</summary>
    public const int Ballots = 50_000_000;

    /// <summary>Points that one ballot gives to one project.</summary>
    public const int Points = 1_000_000_000;

    /// <summary>Marks on all ballots together. Copies that are added at once count as one ballot.</summary>
    public const int Marks = 500_000_000;

    /// <summary>Projects that <see cref="Rule.Snw"/> chooses among, not counting the free and the struck.</summary>
    internal const int NashProjects = 30;

    /// <summary>Distinct ballots in a contest that <see cref="Rule.Snw"/> counts.</summary>
    internal const int NashBallots = 100_000;

    /// <summary>Steps of the search for <see cref="Rule.Snw"/>. A step looks at one mark, project or set.</summary>
    internal const long NashSteps = 2_000_000_000;

    /// <summary>
    /// Steps of all the recounts of <see cref="Rule.Mes"/>. A recount takes one for each mark and a hundred for each
    /// project.
    /// </summary>
    internal const long EqualSharesSteps = 20_000_000_000;
}
