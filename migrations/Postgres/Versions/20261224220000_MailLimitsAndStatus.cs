using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using PbPortal.Elections.Storage;

namespace PbPortal.Migrations.Postgres.Versions;

[DbContext(typeof(PortalDb))]
[Migration("20261224220000_MailLimitsAndStatus")]
internal sealed class MailLimitsAndStatus : Migration
{
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<DateTime>(
                name: "BackedUpAt",
                table: "Installation",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "RequiresSecondFactor",
                table: "Installation",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "UntrustedProxy",
                table: "Installation",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "UntrustedProxySeenAt",
                table: "Installation",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "MailAccount",
                columns: table => new
                {
                    Id = table.Column<int>(type: "integer", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    PacedUntil = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    Fault = table.Column<int>(type: "integer", nullable: true),
                    Reason = table.Column<string>(type: "text", nullable: true),
                    FaultSince = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    Failures = table.Column<int>(type: "integer", nullable: false),
                    TriedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    SlowedTo = table.Column<int>(type: "integer", nullable: false),
                    SlowedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    QuotaMet = table.Column<int>(type: "integer", nullable: false),
                    QuotaMetAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_MailAccount", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "MailHour",
                columns: table => new
                {
                    Number = table.Column<long>(type: "bigint", nullable: false),
                    Count = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_MailHour", x => x.Number);
                });

            migrationBuilder.CreateTable(
                name: "Unsubscription",
                columns: table => new
                {
                    ElectionId = table.Column<int>(type: "integer", nullable: false),
                    EmailKey = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Unsubscription", x => new { x.ElectionId, x.EmailKey });
                    table.ForeignKey(
                        name: "FK_Unsubscription_Election_ElectionId",
                        column: x => x.ElectionId,
                        principalTable: "Election",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "ScheduledBackup",
                columns: table => new
                {
                    FileName = table.Column<string>(type: "text", nullable: false),
                    BegunAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    IsMidVote = table.Column<bool>(type: "boolean", nullable: false),
                    IsWritten = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ScheduledBackup", x => x.FileName);
                });

            migrationBuilder.CreateTable(
                name: "UnfinishedImport",
                columns: table => new
                {
                    ElectionId = table.Column<int>(type: "integer", nullable: false),
                    FileHash = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_UnfinishedImport", x => new { x.ElectionId, x.FileHash });
                    table.ForeignKey(
                        name: "FK_UnfinishedImport_Election_ElectionId",
                        column: x => x.ElectionId,
                        principalTable: "Election",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });
        }

        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "ScheduledBackup");

            migrationBuilder.DropTable(
                name: "UnfinishedImport");

            migrationBuilder.DropTable(
                name: "MailAccount");

            migrationBuilder.DropTable(
                name: "MailHour");

            migrationBuilder.DropTable(
                name: "Unsubscription");

            migrationBuilder.DropColumn(
                name: "BackedUpAt",
                table: "Installation");

            migrationBuilder.DropColumn(
                name: "RequiresSecondFactor",
                table: "Installation");

            migrationBuilder.DropColumn(
                name: "UntrustedProxy",
                table: "Installation");

            migrationBuilder.DropColumn(
                name: "UntrustedProxySeenAt",
                table: "Installation");
        }
}
