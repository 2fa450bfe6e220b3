using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class UnsubscriptionMapping : IEntityTypeConfiguration<Unsubscription>
{
    public void Configure(EntityTypeBuilder<Unsubscription> builder)
    {
        builder.HasKey(row => new { row.ElectionId, row.EmailKey });
        builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
    }
}
