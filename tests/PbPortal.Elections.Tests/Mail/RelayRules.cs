namespace PbPortal.Elections.Tests.Mail;

/// <summary>A relay's limits, and the answers with which it holds to them, as its makers document them.</summary>
internal sealed record RelayRules(int PerDay, string OverQuota)
{
    /// <summary>
    /// It also has 30 mails a minute, but carries the excess over to later minutes and does not refuse it.
    /// </summary>
    public static RelayRules Microsoft365 { get; } =
        new(10_000, "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException; Failed to process")
        {
            MostConnections = 3,
            TooFast = "432 4.3.2 Concurrent connections limit exceeded.",
        };

    public static RelayRules Gmail { get; } = new(2_000, "550 5.4.5 Daily user sending limit exceeded. - gsmtp");

    /// <summary>An account that is still in the sandbox.</summary>
    public static RelayRules Ses { get; } =
        new(200, "454 Throttling failure: Daily message quota exceeded")
        {
            PerSecond = 1,
            TooFast = "454 Throttling failure: Maximum sending rate exceeded",
        };

    public int PerSecond { get; init; } = int.MaxValue;

    public int MostConnections { get; init; } = int.MaxValue;

    public string TooFast { get; init; } = "";

    public static RelayRules Of(string relay) =>
        relay switch
        {
            nameof(Microsoft365) => Microsoft365,
            nameof(Gmail) => Gmail,
            _ => Ses,
        };
}
