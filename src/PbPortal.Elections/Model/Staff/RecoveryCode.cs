namespace PbPortal.Elections.Model;

/// <summary>The hash of a code that stands in for the authenticator, once.</summary>
internal sealed class RecoveryCode
{
    public required string StaffId { get; set; }

    public required byte[] Hash { get; set; }
}
