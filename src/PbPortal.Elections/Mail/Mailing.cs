using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Mail;

/// <summary>
/// The latest mail of one kind to many voters. It enters the outbox a part at a time, in order of voter id.
/// </summary>
internal sealed class Mailing
{
    public int ElectionId { get; set; }

    public MailKind Kind { get; set; }

    public DateTimeOffset StartedAt { get; set; }

    /// <summary>The last voter that it has reached. Null when it has reached them all.</summary>
    public Guid? After { get; set; } = Guid.Empty;

    public int Queued { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<Mailing>
    {
        public void Configure(EntityTypeBuilder<Mailing> builder)
        {
            builder.HasKey(mailing => new { mailing.ElectionId, mailing.Kind });
            builder.HasOne<Election>().WithMany().HasForeignKey(mailing => mailing.ElectionId);
        }
    }
}
