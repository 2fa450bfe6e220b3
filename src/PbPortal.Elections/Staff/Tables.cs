using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PbPortal.Elections.Staff;

/// <summary>
/// One signed-in browser. Deleting the row ends it at once, on every instance and on pages that are already open.
/// </summary>
internal sealed class StaffSession
{
    public Guid Id { get; set; } = Guid.NewGuid();

    public required string StaffId { get; set; }

    public DateTimeOffset EndsAt { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<StaffSession>
    {
        public void Configure(EntityTypeBuilder<StaffSession> builder) =>
            builder.HasOne<StaffUser>().WithMany().HasForeignKey(session => session.StaffId);
    }
}

/// <summary>A link that sets a password, once. Only the hash of its token is kept.</summary>
internal sealed class PasswordLink
{
    public required byte[] Hash { get; set; }

    /// <summary>Null on the link that makes the first administrator.</summary>
    public string? StaffId { get; set; }

    /// <summary>
    /// The organiser to whom it was shown. Null if it went by mail, to an administrator or to the operator.
    /// </summary>
    public string? HandedToId { get; set; }

    public DateTimeOffset IssuedAt { get; set; }

    public DateTimeOffset EndsAt { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<PasswordLink>
    {
        public void Configure(EntityTypeBuilder<PasswordLink> builder)
        {
            builder.HasKey(link => link.Hash);
            builder.HasOne<StaffUser>().WithMany().HasForeignKey(link => link.StaffId);
        }
    }
}

/// <summary>The hash of a code that stands in for the authenticator, once.</summary>
internal sealed class RecoveryCode
{
    public required string StaffId { get; set; }

    public required byte[] Hash { get; set; }

    private sealed class Mapping : IEntityTypeConfiguration<RecoveryCode>
    {
        public void Configure(EntityTypeBuilder<RecoveryCode> builder)
        {
            builder.HasKey(code => new { code.StaffId, code.Hash });
            builder.HasOne<StaffUser>().WithMany().HasForeignKey(code => code.StaffId);
        }
    }
}
