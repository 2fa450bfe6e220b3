using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class PaperBallotMapping : IEntityTypeConfiguration<PaperBallot>
{
    public void Configure(EntityTypeBuilder<PaperBallot> builder)
    {
        builder.HasOne<Budget>().WithMany().HasForeignKey(ballot => ballot.BudgetId);
        builder
            .HasOne<PaperBatch>()
            .WithMany()
            .HasForeignKey(ballot => ballot.BatchId)
            .OnDelete(DeleteBehavior.Cascade);
        builder.HasIndex(ballot => new { ballot.BatchId, ballot.Number }).IsUnique();
    }
}
