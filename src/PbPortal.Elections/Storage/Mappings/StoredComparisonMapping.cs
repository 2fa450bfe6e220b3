using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class StoredComparisonMapping : IEntityTypeConfiguration<StoredComparison>
{
    public void Configure(EntityTypeBuilder<StoredComparison> builder)
    {
        builder.HasKey(row => new
        {
            row.ElectionId,
            row.Place,
            row.Rule,
        });
        builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
    }
}
