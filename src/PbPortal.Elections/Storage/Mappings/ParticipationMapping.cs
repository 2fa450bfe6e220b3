using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class ParticipationMapping : IEntityTypeConfiguration<Participation>
{
    public void Configure(EntityTypeBuilder<Participation> builder)
    {
        builder.HasKey(row => new { row.BudgetId, row.VoterId });
        builder.HasOne<Budget>().WithMany().HasForeignKey(row => row.BudgetId);

        // Deleting a voter must not free her to vote again.
        builder.HasOne<Voter>().WithMany().HasForeignKey(row => row.VoterId).OnDelete(DeleteBehavior.NoAction);
    }
}
