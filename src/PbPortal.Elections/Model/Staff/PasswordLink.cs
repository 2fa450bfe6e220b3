namespace PbPortal.Elections.Model;

/// <summary>A link that sets a password, once. Only the hash of its token is kept.</summary>
internal sealed class PasswordLink
{
    public required byte[] Hash { get; set; }

    /// <summary>Null on the link that makes the first administrator.</summary>
    public string? StaffId { get; set; }

    /// <summary>
    /// The organiser to whom it was shown. Null if it went by mail, to an administrator or to the operator.
    /// </summary>
    public string? HandedToId { get; set; }

    public DateTimeOffset IssuedAt { get; set; }

    public DateTimeOffset EndsAt { get; set; }
}
