using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class UnfinishedImportMapping : IEntityTypeConfiguration<UnfinishedImport>
{
    public void Configure(EntityTypeBuilder<UnfinishedImport> builder)
    {
        builder.HasKey(row => new { row.ElectionId, row.FileHash });
        builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
    }
}
