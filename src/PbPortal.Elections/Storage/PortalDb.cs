using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>
/// The database. A table has the name of its class. A class with a mapping in Mappings needs no entry here.
/// </summary>
internal sealed class PortalDb(DbContextOptions<PortalDb> options) : IdentityUserContext<StaffUser>(options)
{
    public DbSet<Election> Elections => Set<Election>();

    public DbSet<Voter> Voters => Set<Voter>();

    public DbSet<Participation> Participations => Set<Participation>();

    public DbSet<Ballot> Ballots => Set<Ballot>();

    public DbSet<Tracker> Trackers => Set<Tracker>();

    public DbSet<OutboxMail> Outbox => Set<OutboxMail>();

    public DbSet<AuditEntry> AuditLog => Set<AuditEntry>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Conventions.Remove<TableNameFromDbSetConvention>();
        ValueConversions.Configure(configurationBuilder);
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<Installation>();
        builder.Entity<Town>();
        builder.Entity<Picture>();
        builder.Entity<MailAccount>();
        builder.Entity<MailHour>();
        builder.Entity<ScheduledBackup>();
        builder.ApplyConfigurationsFromAssembly(typeof(PortalDb).Assembly);
    }
}
