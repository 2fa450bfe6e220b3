using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using PbPortal.Elections.Storage;

namespace PbPortal.Migrations.Sqlite;

/// <summary>Lets <c>dotnet ef migrations add</c> see the model. It connects to nothing.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PortalDb>
{
    public PortalDb CreateDbContext(string[] args)
    {
        var builder = new DbContextOptionsBuilder<PortalDb>();
        Providers.UseSqlite(builder, new() { DataSource = "design.db" });
        return new PortalDb(builder.Options);
    }
}
