using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class MailingMapping : IEntityTypeConfiguration<Mailing>
{
    public void Configure(EntityTypeBuilder<Mailing> builder)
    {
        builder.HasKey(mailing => new { mailing.ElectionId, mailing.Kind });
        builder.HasOne<Election>().WithMany().HasForeignKey(mailing => mailing.ElectionId);
    }
}
