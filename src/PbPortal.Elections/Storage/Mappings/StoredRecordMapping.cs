using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class StoredRecordMapping : IEntityTypeConfiguration<StoredRecord>
{
    public void Configure(EntityTypeBuilder<StoredRecord> builder)
    {
        builder.HasKey(row => new { row.ElectionId, row.ForAuditors });
        builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
    }
}
