using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class StaffRoleMapping : IEntityTypeConfiguration<StaffRole>
{
    public void Configure(EntityTypeBuilder<StaffRole> builder)
    {
        builder.HasKey(role => new { role.StaffId, role.ElectionId });
        builder.HasOne<StaffUser>().WithMany().HasForeignKey(role => role.StaffId);
        builder.HasOne<Election>().WithMany().HasForeignKey(role => role.ElectionId);
    }
}
