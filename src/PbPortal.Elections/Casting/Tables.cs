using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Casting;

// The three tables that one transaction writes for a ballot. They share nothing but the budget.

/// <summary>Who has voted on which budget. Its key is what allows one vote each, online or on paper.</summary>
internal sealed class Participation
{
    public int BudgetId { get; set; }

    public Guid VoterId { get; set; }

    /// <summary>How she first voted.</summary>
    public Channels Channel { get; set; }

    /// <summary>The day on which she first voted, in the election's zone.</summary>
    public DateOnly Day { get; set; }

    /// <summary>
    /// How often she has cast. A form made before her latest ballot carries a lower number and is refused.
    /// </summary>
    public int Revision { get; set; } = 1;

    private sealed class Mapping : IEntityTypeConfiguration<Participation>
    {
        public void Configure(EntityTypeBuilder<Participation> builder)
        {
            builder.HasKey(row => new { row.BudgetId, row.VoterId });
            builder.HasOne<Budget>().WithMany().HasForeignKey(row => row.BudgetId);

            // Deleting a voter must not free her to vote again.
            builder.HasOne<Voter>().WithMany().HasForeignKey(row => row.VoterId).OnDelete(DeleteBehavior.NoAction);
        }
    }
}

/// <summary>A ballot cast online. It has no voter, time, sequence or channel.</summary>
internal sealed class Ballot
{
    public int BudgetId { get; set; }

    /// <summary>See <see cref="ReceiptCode.BallotKey"/>.</summary>
    public required byte[] Key { get; set; }

    /// <summary>See <see cref="Shares.Pack"/>.</summary>
    public required byte[] Choices { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<Ballot>
    {
        public void Configure(EntityTypeBuilder<Ballot> builder)
        {
            builder.HasKey(row => new { row.BudgetId, row.Key });
            builder.HasOne<Budget>().WithMany().HasForeignKey(row => row.BudgetId);
        }
    }
}

/// <summary>A mark, printed on a receipt, that a ballot was stored. It leads to no ballot.</summary>
internal sealed class Tracker
{
    public int BudgetId { get; set; }

    /// <summary>See <see cref="ReceiptCode.TrackerFor"/>.</summary>
    public required string Value { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<Tracker>
    {
        public void Configure(EntityTypeBuilder<Tracker> builder)
        {
            builder.HasKey(row => new { row.BudgetId, row.Value });
            builder.HasOne<Budget>().WithMany().HasForeignKey(row => row.BudgetId);
        }
    }
}
