namespace PbPortal.Elections.Messages;

/// <summary>
/// Spaces mail so that no minute holds more than a rate allows. Bulk mail goes evenly, half a second's worth at a time.
/// Urgent mail may run a few mails ahead of that, and bulk mail then waits until it has been made up for.
/// </summary>
internal readonly struct MailPace
{
    private const int MostAhead = 5;

    private readonly int _atOnce;
    private readonly int _ahead;

    public MailPace(int perMinute)
    {
        _atOnce = Math.Max(1, perMinute / 120);
        _ahead = Math.Min(MostAhead, perMinute / 6);
        SteadyPerMinute = perMinute - _ahead - (_atOnce - 1);
    }

    /// <summary>The rate, less what may go at once.</summary>
    public int SteadyPerMinute { get; }

    /// <summary>Rounded up, so that the error never lets one more mail through.</summary>
    public TimeSpan Spacing => new((TimeSpan.TicksPerMinute + SteadyPerMinute - 1) / SteadyPerMinute);

    /// <summary>How many mails may go now, when those before them are <paramref name="ahead"/> of the pace.</summary>
    public int Allowed(TimeSpan ahead, bool isUrgent) =>
        Math.Max(0, Room(isUrgent) - (int)Math.Ceiling(ahead / Spacing));

    /// <summary>How long until it is worth asking again.</summary>
    public TimeSpan Wait(TimeSpan ahead, bool isUrgent) => ahead - (Spacing * (Room(isUrgent) - ((_atOnce + 1) / 2)));

    private int Room(bool isUrgent) => isUrgent ? _atOnce + _ahead : _atOnce;
}
