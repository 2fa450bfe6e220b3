namespace PbPortal.Elections.Model;

/// <summary>A short code from the clerk's desk that signs one voter in at a kiosk, once.</summary>
internal sealed class KioskSlip
{
    public Guid VoterId { get; set; }

    public required byte[] Hash { get; set; }

    public DateTimeOffset EndsAt { get; set; }
}
