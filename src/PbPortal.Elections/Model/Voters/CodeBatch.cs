namespace PbPortal.Elections.Model;

/// <summary>Access codes that were issued together, and can be reissued or revoked together.</summary>
internal sealed class CodeBatch
{
    public int ElectionId { get; set; }

    /// <summary>From 1 in each election.</summary>
    public int Number { get; set; }

    public DateTimeOffset IssuedAt { get; set; }

    /// <summary>Whom it is for, in words.</summary>
    public required string Audience { get; set; }
}
