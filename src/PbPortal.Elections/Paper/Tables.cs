using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Elections.Paper;

/// <summary>A bundle of paper ballots on one budget, entered by one clerk.</summary>
internal sealed class PaperBatch
{
    public int Id { get; set; }

    public int BudgetId { get; set; }

    public required string ClerkId { get; set; }

    /// <summary>What is written on the bundle, such as "Library, Saturday".</summary>
    public required string Label { get; set; }

    /// <summary>Its valid ballots. The two totals stay when the ballots leave the batch at the count.</summary>
    public int Ballots { get; set; }

    public int Spoiled { get; set; }

    /// <summary>The number of the ballot that was typed last. Numbers are not used again.</summary>
    public int LastNumber { get; set; }

    /// <summary>A hash of the ballots that were imported into it, until the count.</summary>
    public byte[]? Fingerprint { get; set; }

    /// <summary>Set on a void batch, whose ballots do not count.</summary>
    public string? VoidReason { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<PaperBatch>
    {
        public void Configure(EntityTypeBuilder<PaperBatch> builder)
        {
            builder.HasOne<Budget>().WithMany().HasForeignKey(batch => batch.BudgetId);
            builder
                .HasOne<StaffUser>()
                .WithMany()
                .HasForeignKey(batch => batch.ClerkId)
                .OnDelete(DeleteBehavior.NoAction);
        }
    }
}

/// <summary>A paper ballot. At the count it loses its batch, its number and its place in the order of entry.</summary>
internal sealed class PaperBallot
{
    public Guid Id { get; set; } = Guid.NewGuid();

    public int BudgetId { get; set; }

    public int? BatchId { get; set; }

    /// <summary>The number by which the clerk finds the sheet in her bundle.</summary>
    public string? Number { get; set; }

    /// <summary>The marks as they stand on the sheet, before scaling.</summary>
    public string? Marks { get; set; }

    /// <summary>See <see cref="Casting.Shares.Pack"/>. Null on a spoiled ballot.</summary>
    public byte[]? Choices { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<PaperBallot>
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
}

/// <summary>A short code from the clerk's desk that signs one voter in at a kiosk, once.</summary>
internal sealed class KioskSlip
{
    public Guid VoterId { get; set; }

    public required byte[] Hash { get; set; }

    public DateTimeOffset EndsAt { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<KioskSlip>
    {
        public void Configure(EntityTypeBuilder<KioskSlip> builder)
        {
            builder.HasKey(slip => slip.VoterId);
            builder.HasOne<Voter>().WithOne().HasForeignKey<KioskSlip>(slip => slip.VoterId);
            builder.HasIndex(slip => slip.Hash).IsUnique();
        }
    }
}

/// <summary>What the organiser tells the public about a budget's discrepancy.</summary>
internal sealed class PaperNote
{
    public int BudgetId { get; set; }

    public required string Text { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<PaperNote>
    {
        public void Configure(EntityTypeBuilder<PaperNote> builder)
        {
            builder.HasKey(note => note.BudgetId);
            builder.HasOne<Budget>().WithOne().HasForeignKey<PaperNote>(note => note.BudgetId);
        }
    }
}
