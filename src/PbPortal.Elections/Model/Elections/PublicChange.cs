namespace PbPortal.Elections.Model;

/// <summary>Something that an organiser changed after opening, with the reason that the public sees.</summary>
public sealed class PublicChange
{
    public int Id { get; set; }

    public int ElectionId { get; set; }

    public DateTimeOffset At { get; set; }

    public PublicChangeKind Kind { get; set; }

    /// <summary>The project that was mended or withdrawn.</summary>
    public int? ProjectId { get; set; }

    /// <summary>The new deadline, where the change set one.</summary>
    public DateTimeOffset? Deadline { get; set; }

    public required string Reason { get; set; }
}
