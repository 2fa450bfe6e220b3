using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class StoredAppraisalMapping : IEntityTypeConfiguration<StoredAppraisal>
{
    public void Configure(EntityTypeBuilder<StoredAppraisal> builder)
    {
        builder.HasKey(row => new
        {
            row.ElectionId,
            row.Place,
            row.Winners,
        });
        builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
    }
}
