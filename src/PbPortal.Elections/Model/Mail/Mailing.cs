namespace PbPortal.Elections.Model;

/// <summary>
/// The latest mail of one kind to many voters. It enters the outbox a part at a time, in order of voter id.
/// </summary>
internal sealed class Mailing
{
    public int ElectionId { get; set; }

    public MailKind Kind { get; set; }

    public DateTimeOffset StartedAt { get; set; }

    /// <summary>The last voter that it has reached. Null when it has reached them all.</summary>
    public Guid? After { get; set; } = Guid.Empty;

    public int Queued { get; set; }
}
