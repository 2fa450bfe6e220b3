using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using PbPortal.Elections.Storage;

namespace PbPortal.Migrations.Sqlite.Versions;

[DbContext(typeof(PortalDb))]
[Migration("20261225010000_StatuteRules")]
internal sealed class StatuteRules : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<string>(
            name: "Country",
            table: "Town",
            type: "TEXT",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "BallotKind",
            table: "Election",
            type: "INTEGER",
            nullable: false,
            defaultValue: 0);

        migrationBuilder.AddColumn<int>(
            name: "MinPoints",
            table: "Election",
            type: "INTEGER",
            nullable: false,
            defaultValue: 0);

        migrationBuilder.AddColumn<bool>(
            name: "StopAtMisfit",
            table: "Election",
            type: "INTEGER",
            nullable: false,
            defaultValue: false);

        migrationBuilder.AddColumn<int>(
            name: "BallotKind",
            table: "Budget",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MaxCents",
            table: "Budget",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "MaxCost",
            table: "Budget",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MaxProjects",
            table: "Budget",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MinPoints",
            table: "Budget",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MinProjects",
            table: "Budget",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MinSupporters",
            table: "Budget",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.CreateTable(
            name: "StoredAppraisal",
            columns: table => new
            {
                ElectionId = table.Column<int>(type: "INTEGER", nullable: false),
                Place = table.Column<int>(type: "INTEGER", nullable: false),
                Winners = table.Column<string>(type: "TEXT", nullable: false),
                Form = table.Column<int>(type: "INTEGER", nullable: false),
                Content = table.Column<byte[]>(type: "BLOB", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_StoredAppraisal", x => new { x.ElectionId, x.Place, x.Winners });
                table.ForeignKey(
                    name: "FK_StoredAppraisal_Election_ElectionId",
                    column: x => x.ElectionId,
                    principalTable: "Election",
                    principalColumn: "Id",
                    onDelete: ReferentialAction.Cascade);
            });

        // So that results which are already published are appraised too. Their stored comparisons stay.
        migrationBuilder.Sql("""UPDATE "StoredResult" SET "IsCompared" = false;""");
    }

    protected override void Down(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.DropTable(
            name: "StoredAppraisal");

        migrationBuilder.Sql("""ALTER TABLE "Town" DROP COLUMN "Country";""");

        migrationBuilder.Sql("""ALTER TABLE "Election" DROP COLUMN "BallotKind";""");

        migrationBuilder.Sql("""ALTER TABLE "Election" DROP COLUMN "MinPoints";""");

        migrationBuilder.Sql("""ALTER TABLE "Election" DROP COLUMN "StopAtMisfit";""");

        migrationBuilder.Sql("""ALTER TABLE "Budget" DROP COLUMN "BallotKind";""");

        migrationBuilder.Sql("""ALTER TABLE "Budget" DROP COLUMN "MaxCents";""");

        migrationBuilder.Sql("""ALTER TABLE "Budget" DROP COLUMN "MaxCost";""");

        migrationBuilder.Sql("""ALTER TABLE "Budget" DROP COLUMN "MaxProjects";""");

        migrationBuilder.Sql("""ALTER TABLE "Budget" DROP COLUMN "MinPoints";""");

        migrationBuilder.Sql("""ALTER TABLE "Budget" DROP COLUMN "MinProjects";""");

        migrationBuilder.Sql("""ALTER TABLE "Budget" DROP COLUMN "MinSupporters";""");
    }
}
