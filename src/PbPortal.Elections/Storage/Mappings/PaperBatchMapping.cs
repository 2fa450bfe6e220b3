using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class PaperBatchMapping : IEntityTypeConfiguration<PaperBatch>
{
    public void Configure(EntityTypeBuilder<PaperBatch> builder)
    {
        builder.HasOne<Budget>().WithMany().HasForeignKey(batch => batch.BudgetId);
        builder.HasOne<StaffUser>().WithMany().HasForeignKey(batch => batch.ClerkId).OnDelete(DeleteBehavior.NoAction);
    }
}
