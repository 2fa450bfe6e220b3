using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class CodeBatchMapping : IEntityTypeConfiguration<CodeBatch>
{
    public void Configure(EntityTypeBuilder<CodeBatch> builder)
    {
        builder.HasKey(batch => new { batch.ElectionId, batch.Number });
        builder.HasOne<Election>().WithMany().HasForeignKey(batch => batch.ElectionId);
    }
}
