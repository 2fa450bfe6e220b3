using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>What the limits and the server's last answers allow at one instant.</summary>
internal sealed class MailStanding(
    MailAccount account,
    IReadOnlyList<MailHour> hours,
    MailLimits configured,
    DateTimeOffset now
)
{
    /// <summary>Relays count the last 24 hours to the second, and those touch 25 hours of the clock.</summary>
    public const int HoursInWindow = 25;

    /// <summary>With no limit, one connection to a server some way off sends about this many a minute.</summary>
    public const int AssumedPerMinute = 300;

    /// <summary>Being throttled is routine until it has happened this often with no mail accepted.</summary>
    private const int RoutineThrottlings = 5;

    public MailAccount Account => account;

    public MailLimits Limits { get; } = configured.After(account, now);

    public int SentInADay => SentInDayUpTo(hours, MailHour.NumberAt(now));

    /// <summary>
    /// Why no mail goes, not even sign-in mail, or null. A refusal is no news after a day with no mail to try.
    /// </summary>
    public string? Stoppage
    {
        get
        {
            var isRoutine = account.Fault == MailFaultKind.Throttled && account.Failures <= RoutineThrottlings;
            if (now - account.TriedAt < TimeSpan.FromHours(HoursInWindow) && !isRoutine)
            {
                return account.Reason;
            }

            return RoomInDay(isUrgent: true) == 0
                ? $"The {Limits.PerDay:N0} mails that Mail:PerDay allows in 24 hours have been sent."
                : null;
        }
    }

    public bool IsHeldBackByRefusals => account.Fault is not null || Limits.IsSlowed || Limits.QuotaMet is not null;

    private TimeSpan AheadOfPace => account.PacedUntil > now ? account.PacedUntil.Value - now : TimeSpan.Zero;

    private MailPace? Pace => Limits.PerMinute is { } perMinute ? new MailPace(perMinute) : null;

    public string DescribeLimits()
    {
        var slowed = Limits.IsSlowed ? ", because the server asked the portal to slow down" : null;
        string?[] sentences =
        [
            $"Sent in the last day: {SentInADay:N0}.",
            Limits.PerMinute is { } perMinute ? $"At most {perMinute:N0} go in a minute{slowed}." : null,
            Limits.PerDay is { } perDay ? $"At most {perDay:N0} go in a day." : null,
            Limits.QuotaMet is { } quota ? $"The server's quota was used up after {quota:N0} in a day." : null,
            Limits.BulkPerDay is { } bulk ? $"Beyond {bulk:N0} in a day only sign-in and staff mail goes." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>How many mails may go now. After a fault, one goes now and then to see whether it is over.</summary>
    public int Allowed(bool isUrgent)
    {
        var byPace = Pace?.Allowed(AheadOfPace, isUrgent) ?? int.MaxValue;
        if (account.Fault is null)
        {
            return Math.Min(RoomInDay(isUrgent), byPace);
        }

        // The quota that was met is only a guess, which the probe is there to test.
        var hasRoom = RoomInDay(isUrgent || account.Fault == MailFaultKind.Quota) > 0;
        return hasRoom && IsProbeDue(isUrgent) ? Math.Min(byPace, 1) : 0;
    }

    public bool IsProbeDue(bool isUrgent) => NextProbe(isUrgent) <= now;

    /// <summary>
    /// For when a mail has been accepted. More in a day than the quota that was met disproves that, but not while
    /// people are signing in: a mailing would at once use up the little room that there may be.
    /// </summary>
    public void EndFault(bool byUrgentMail)
    {
        var lastUnsure = MailHour.NumberAt(now) - HoursInWindow + 1;
        if (!byUrgentMail && hours.Where(hour => hour.Number > lastUnsure).Sum(hour => hour.Count) > account.QuotaMet)
        {
            account.QuotaMetAt = null;
        }

        account.EndFault();
    }

    /// <summary>How long until more may go, if it is only the rate that holds mail back.</summary>
    public TimeSpan? WaitForPace(bool isUrgent) =>
        account.Fault is null && RoomInDay(isUrgent) > 0 ? Pace?.Wait(AheadOfPace, isUrgent) : null;

    /// <summary>Charges mails to the rate. A negative number gives back what was not used.</summary>
    public void Charge(int mails)
    {
        if (Pace is { } pace)
        {
            account.PacedUntil = now + AheadOfPace + (pace.Spacing * mails);
        }
    }

    public void Note(MailFault fault)
    {
        if (fault.Kind == MailFaultKind.Throttled)
        {
            account.SlowedTo = Limits.SlowerRate();
            account.SlowedAt = now;
        }

        var meetsQuota = fault.Kind == MailFaultKind.Quota && account.Fault != MailFaultKind.Quota;
        if (meetsQuota && SentInADay >= MailLimits.SmallestQuota)
        {
            account.QuotaMet = SentInADay;
            account.QuotaMetAt = now;
        }

        account.Fault = fault.Kind;
        account.Reason = fault.Reason;
        account.FaultSince ??= now;
        account.Failures++;
        account.TriedAt = now;
    }

    /// <summary>When this many bulk mails will have gone, if no other mail does and the server takes them.</summary>
    public DateTimeOffset EndOf(int mails)
    {
        var perMinute = Pace?.SteadyPerMinute ?? AssumedPerMinute;
        var window = hours.Select(hour => new MailHour { Number = hour.Number, Count = hour.Count }).ToList();
        var time = now;
        while (true)
        {
            var hour = MailHour.NumberAt(time);
            var nextHour = MailHour.StartOf(hour + 1);
            var room = Math.Max(0, (Limits.BulkPerDay ?? int.MaxValue) - SentInDayUpTo(window, hour));
            var sent = (int)Math.Min(room, (nextHour - time).TotalMinutes * perMinute);
            if (sent >= mails)
            {
                return time.AddMinutes((double)mails / perMinute);
            }

            window.RemoveAll(earlier => earlier.Number <= hour - HoursInWindow);
            window.Add(new MailHour { Number = hour, Count = sent });
            mails -= sent;
            time = nextHour;

            // Nobody waits longer than this, and the calendar ends.
            if (time > now.AddYears(1))
            {
                return time;
            }
        }
    }

    private static int SentInDayUpTo(IEnumerable<MailHour> hours, long lastHour) =>
        hours.Where(hour => hour.Number > lastHour - HoursInWindow).Sum(hour => hour.Count);

    private int RoomInDay(bool isUrgent) =>
        (isUrgent ? Limits.PerDay : Limits.BulkPerDay) is { } perDay ? Math.Max(0, perDay - SentInADay) : int.MaxValue;

    /// <summary>The pause doubles with each failure. Urgent mail gets to try first, and more often.</summary>
    private DateTimeOffset? NextProbe(bool isUrgent)
    {
        var first = account.Fault == MailFaultKind.Throttled ? (isUrgent ? 1 : 2) : 10;
        var longest = isUrgent ? 120 : 600;
        var doublings = Math.Clamp(account.Failures - 1, 0, 10);
        return account.TriedAt?.AddSeconds(Math.Min(first << doublings, longest));
    }
}
