using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class EmailRequestMapping : IEntityTypeConfiguration<EmailRequest>
{
    public void Configure(EntityTypeBuilder<EmailRequest> builder)
    {
        builder.HasOne<Election>().WithMany().HasForeignKey(request => request.ElectionId);
        builder.HasIndex(request => request.LinkHash);
        builder.HasIndex(request => request.ExpiresAt);
    }
}
