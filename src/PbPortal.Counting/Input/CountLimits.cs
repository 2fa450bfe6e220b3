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

    /// <summary>Marks on all the distinct ballots together.</summary>
    public const int Marks = 250_000_000;

    /// <summary>Projects in a contest that <see cref="Rule.Snw"/> counts.</summary>
    public const int NashProjects = 24;

    /// <summary>For <see cref="Rule.Snw"/>: the distinct ballots times 2 to the power of the number of projects.</summary>
    public const long NashWork = 1L << 30;
}
