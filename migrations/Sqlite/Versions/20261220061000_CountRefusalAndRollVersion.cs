using Microsoft.EntityFrameworkCore.Migrations;

namespace PbPortal.Migrations.Sqlite.Versions;

public partial class CountRefusalAndRollVersion : Migration
{
    /// <summary>How earlier versions began the audit entry that alone told of a refused count.</summary>
    private const string Refused = "Held publication, because the count was refused. ";

    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<string>("CountRefusal", "Election", "TEXT", nullable: true);
        migrationBuilder.AddColumn<long>("RollVersion", "Election", "INTEGER", nullable: false, defaultValue: 0L);
        migrationBuilder.Sql(
            $"""
            UPDATE "Election" SET "CountRefusal" = (
                SELECT substr(entry."Action", length('{Refused}') + 1) FROM "AuditEntry" entry
                WHERE entry."ElectionId" = "Election"."Id" AND entry."At" >= "Election"."ClosedAt"
                    AND entry."Action" LIKE '{Refused}%'
                ORDER BY entry."Id" DESC LIMIT 1)
            WHERE "State" = 2 /* closed */ AND "HoldPublication";
            """
        );
    }

    protected override void Down(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql("""ALTER TABLE "Election" DROP COLUMN "CountRefusal";""");
        migrationBuilder.Sql("""ALTER TABLE "Election" DROP COLUMN "RollVersion";""");
    }
}
