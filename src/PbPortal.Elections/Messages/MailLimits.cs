using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>How much mail may go. A limit that is null is none.</summary>
internal sealed record MailLimits(int? PerMinute, int? PerDay, int SignInPercent)
{
    /// <summary>A quota met after fewer mails than this was used up by some other sender on the account.</summary>
    public const int SmallestQuota = 100;

    private const int FirstSlowing = 600;
    private const int Slowest = 30;

    private static readonly TimeSpan RateDoublesEvery = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan SlowingLasts = TimeSpan.FromHours(1);
    private static readonly TimeSpan QuotaIsRemembered = TimeSpan.FromDays(30);

    /// <summary>The quota that the server was seen to have. It holds back only mail that nobody waits for.</summary>
    public int? QuotaMet { get; private init; }

    public bool IsSlowed { get; private init; }

    /// <summary>What may go in a day before only sign-in and staff mail does.</summary>
    public int? BulkPerDay =>
        Least(PerDay, QuotaMet) is { } perDay ? Math.Max(1, (int)(perDay * (100L - SignInPercent) / 100)) : null;

    /// <summary>The operator's limits, or else those that the host documents.</summary>
    public static MailLimits Of(MailOptions options)
    {
        var (perMinute, perDay) = options.Host?.ToUpperInvariant() switch
        {
            "SMTP.OFFICE365.COM" or "SMTP-LEGACY.OFFICE365.COM" => (30, 10_000),
            "SMTP-RELAY.GMAIL.COM" => (0, 10_000),
            "SMTP.GMAIL.COM" => (0, 2_000),
            _ => (0, 0),
        };
        return new MailLimits(
            NoneIfZero(options.PerMinute ?? perMinute),
            NoneIfZero(options.PerDay ?? perDay),
            options.SignInPercent
        );
    }

    /// <summary>These limits, lowered by what the server has lately refused.</summary>
    public MailLimits After(MailAccount account, DateTimeOffset now)
    {
        int? slowed = null;
        if (now - account.SlowedAt is { } since && since < SlowingLasts)
        {
            slowed = account.SlowedTo << Math.Max(0, (int)(since / RateDoublesEvery));
        }

        var perMinute = Least(PerMinute, slowed);
        return this with
        {
            PerMinute = perMinute,
            IsSlowed = perMinute != PerMinute,
            QuotaMet = now - account.QuotaMetAt < QuotaIsRemembered ? account.QuotaMet : null,
        };
    }

    /// <summary>The rate to try when the server finds this one too fast.</summary>
    public int SlowerRate() => PerMinute is { } rate ? Math.Clamp(rate / 2, Slowest, FirstSlowing) : FirstSlowing;

    private static int? NoneIfZero(int limit) => limit == 0 ? null : limit;

    private static int? Least(int? one, int? other) => one is null || other < one ? other : one;
}
