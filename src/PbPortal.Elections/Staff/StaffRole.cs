using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Staff;

public enum Role
{
    Organiser,
    Clerk,
    Auditor,
}

/// <summary>A staff member's role in one election.</summary>
internal sealed class StaffRole
{
    public required string StaffId { get; set; }

    public int ElectionId { get; set; }

    public Role Role { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<StaffRole>
    {
        public void Configure(EntityTypeBuilder<StaffRole> builder)
        {
            builder.HasKey(role => new { role.StaffId, role.ElectionId });
            builder.HasOne<StaffUser>().WithMany().HasForeignKey(role => role.StaffId);
            builder.HasOne<Election>().WithMany().HasForeignKey(role => role.ElectionId);
        }
    }
}
