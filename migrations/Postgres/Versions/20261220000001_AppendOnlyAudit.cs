using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using PbPortal.Elections.Storage;

namespace PbPortal.Migrations.Postgres.Versions;

/// <summary>Written by hand, because the model cannot describe triggers.</summary>
[DbContext(typeof(PortalDb))]
[Migration("20261220000001_AppendOnlyAudit")]
internal sealed class AppendOnlyAudit : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE FUNCTION "AuditEntry_Refuse"() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN RAISE EXCEPTION 'The audit log is append-only.'; END $$;
        CREATE TRIGGER "AuditEntry_AppendOnly" BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEntry"
        FOR EACH STATEMENT EXECUTE FUNCTION "AuditEntry_Refuse"();
        """);

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""DROP FUNCTION "AuditEntry_Refuse"() CASCADE;""");
}
