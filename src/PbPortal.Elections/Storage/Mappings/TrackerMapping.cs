using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class TrackerMapping : IEntityTypeConfiguration<Tracker>
{
    public void Configure(EntityTypeBuilder<Tracker> builder)
    {
        builder.HasKey(row => new { row.BudgetId, row.Value });
        builder.HasOne<Budget>().WithMany().HasForeignKey(row => row.BudgetId);
    }
}
