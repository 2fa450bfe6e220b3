using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using PbPortal.Elections.Storage;

namespace PbPortal.Migrations.Sqlite.Versions;

/// <summary>Written by hand, because the model cannot describe triggers. A migration that rebuilds the table must make them again.</summary>
[DbContext(typeof(PortalDb))]
[Migration("20261220000001_AppendOnlyAudit")]
internal sealed class AppendOnlyAudit : Migration
{
    // The third is for INSERT OR REPLACE, which deletes a row without firing the second.
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE TRIGGER "AuditEntry_NoUpdate" BEFORE UPDATE ON "AuditEntry"
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        CREATE TRIGGER "AuditEntry_NoDelete" BEFORE DELETE ON "AuditEntry"
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        CREATE TRIGGER "AuditEntry_NoReplace" BEFORE INSERT ON "AuditEntry" WHEN EXISTS (SELECT 1 FROM "AuditEntry" WHERE "Id" = NEW."Id")
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        """);

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        DROP TRIGGER "AuditEntry_NoUpdate";
        DROP TRIGGER "AuditEntry_NoDelete";
        DROP TRIGGER "AuditEntry_NoReplace";
        """);
}
