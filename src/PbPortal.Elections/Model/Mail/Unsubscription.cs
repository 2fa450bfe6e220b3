namespace PbPortal.Elections.Model;

/// <summary>An address that wants no invitation, reminder or result of one election.</summary>
internal sealed class Unsubscription
{
    public int ElectionId { get; set; }

    /// <summary>As in <see cref="Voter.EmailKey"/>.</summary>
    public required string EmailKey { get; set; }
}
