using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Counting;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Results;

/// <summary>An election's result as it was published. Only <see cref="IsCompared"/> ever changes.</summary>
internal sealed class StoredResult
{
    public int ElectionId { get; set; }

    /// <summary>The version of <see cref="Content"/>. See <see cref="StoredForm"/>.</summary>
    public int Form { get; set; }

    /// <summary>The other rules have had their turn.</summary>
    public bool IsCompared { get; set; }

    public required byte[] Content { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<StoredResult>
    {
        public void Configure(EntityTypeBuilder<StoredResult> builder)
        {
            builder.HasKey(row => row.ElectionId);
            builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
        }
    }
}

/// <summary>A copy of an election's record, byte for byte as it was published.</summary>
internal sealed class StoredRecord
{
    public int ElectionId { get; set; }

    /// <summary>It holds ballots that the public copy lacks.</summary>
    public bool ForAuditors { get; set; }

    public required byte[] Zip { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<StoredRecord>
    {
        public void Configure(EntityTypeBuilder<StoredRecord> builder)
        {
            builder.HasKey(row => new { row.ElectionId, row.ForAuditors });
            builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
        }
    }
}

/// <summary>What another rule made of one budget's ballots.</summary>
internal sealed class StoredComparison
{
    public int ElectionId { get; set; }

    /// <summary>The budget's place in its election, from 0.</summary>
    public int Place { get; set; }

    public Rule Rule { get; set; }

    public int Form { get; set; }

    public required byte[] Content { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<StoredComparison>
    {
        public void Configure(EntityTypeBuilder<StoredComparison> builder)
        {
            builder.HasKey(row => new
            {
                row.ElectionId,
                row.Place,
                row.Rule,
            });
            builder.HasOne<Election>().WithMany().HasForeignKey(row => row.ElectionId);
        }
    }
}
