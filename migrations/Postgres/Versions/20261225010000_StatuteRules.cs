using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using PbPortal.Elections.Storage;

namespace PbPortal.Migrations.Postgres.Versions;

[DbContext(typeof(PortalDb))]
[Migration("20261225010000_StatuteRules")]
internal sealed class StatuteRules : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<string>(
            name: "Country",
            table: "Town",
            type: "text",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "BallotKind",
            table: "Election",
            type: "integer",
            nullable: false,
            defaultValue: 0);

        migrationBuilder.AddColumn<int>(
            name: "MinPoints",
            table: "Election",
            type: "integer",
            nullable: false,
            defaultValue: 0);

        migrationBuilder.AddColumn<bool>(
            name: "StopAtMisfit",
            table: "Election",
            type: "boolean",
            nullable: false,
            defaultValue: false);

        migrationBuilder.AddColumn<int>(
            name: "BallotKind",
            table: "Budget",
            type: "integer",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MaxCents",
            table: "Budget",
            type: "integer",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "MaxCost",
            table: "Budget",
            type: "bigint",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MaxProjects",
            table: "Budget",
            type: "integer",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MinPoints",
            table: "Budget",
            type: "integer",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MinProjects",
            table: "Budget",
            type: "integer",
            nullable: true);

        migrationBuilder.AddColumn<int>(
            name: "MinSupporters",
            table: "Budget",
            type: "integer",
            nullable: true);

        migrationBuilder.CreateTable(
            name: "StoredAppraisal",
            columns: table => new
            {
                ElectionId = table.Column<int>(type: "integer", nullable: false),
                Place = table.Column<int>(type: "integer", nullable: false),
                Winners = table.Column<string>(type: "text", nullable: false),
                Form = table.Column<int>(type: "integer", nullable: false),
                Content = table.Column<byte[]>(type: "bytea", nullable: false)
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

        migrationBuilder.DropColumn(
            name: "Country",
            table: "Town");

        migrationBuilder.DropColumn(
            name: "BallotKind",
            table: "Election");

        migrationBuilder.DropColumn(
            name: "MinPoints",
            table: "Election");

        migrationBuilder.DropColumn(
            name: "StopAtMisfit",
            table: "Election");

        migrationBuilder.DropColumn(
            name: "BallotKind",
            table: "Budget");

        migrationBuilder.DropColumn(
            name: "MaxCents",
            table: "Budget");

        migrationBuilder.DropColumn(
            name: "MaxCost",
            table: "Budget");

        migrationBuilder.DropColumn(
            name: "MaxProjects",
            table: "Budget");

        migrationBuilder.DropColumn(
            name: "MinPoints",
            table: "Budget");

        migrationBuilder.DropColumn(
            name: "MinProjects",
            table: "Budget");

        migrationBuilder.DropColumn(
            name: "MinSupporters",
            table: "Budget");
    }
}
