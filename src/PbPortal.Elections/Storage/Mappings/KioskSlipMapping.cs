using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class KioskSlipMapping : IEntityTypeConfiguration<KioskSlip>
{
    public void Configure(EntityTypeBuilder<KioskSlip> builder)
    {
        builder.HasKey(slip => slip.VoterId);
        builder.HasOne<Voter>().WithOne().HasForeignKey<KioskSlip>(slip => slip.VoterId);
        builder.HasIndex(slip => slip.Hash).IsUnique();
    }
}
