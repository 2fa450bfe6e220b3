using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class StoredResultMapping : IEntityTypeConfiguration<StoredResult>
{
    public void Configure(EntityTypeBuilder<StoredResult> builder)
    {
        builder.HasKey(row => row.ElectionId);
        builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
    }
}
