using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Electorate;

/// <summary>Access codes that were issued together, and can be reissued or revoked together.</summary>
internal sealed class CodeBatch
{
    public int ElectionId { get; set; }

    /// <summary>From 1 in each election.</summary>
    public int Number { get; set; }

    public DateTimeOffset IssuedAt { get; set; }

    /// <summary>Whom it is for, in words.</summary>
    public required string Audience { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<CodeBatch>
    {
        public void Configure(EntityTypeBuilder<CodeBatch> builder)
        {
            builder.HasKey(batch => new { batch.ElectionId, batch.Number });
            builder.HasOne<Election>().WithMany().HasForeignKey(batch => batch.ElectionId);
        }
    }
}
