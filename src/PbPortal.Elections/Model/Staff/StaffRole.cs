namespace PbPortal.Elections.Model;

/// <summary>A staff member's role in one election.</summary>
internal sealed class StaffRole
{
    public required string StaffId { get; set; }

    public int ElectionId { get; set; }

    public Role Role { get; set; }
}
