using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace AllocationOps.Migrations.Postgres.Migrations
{
    /// <inheritdoc />
    internal sealed partial class Recalls : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "recall_id",
                table: "outbox",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "hold_reason",
                table: "lots",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "imported_status",
                table: "lots",
                type: "text",
                nullable: false,
                defaultValue: "available",
                collation: "C");

            migrationBuilder.AddColumn<long>(
                name: "recall_id",
                table: "lots",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "status",
                table: "lots",
                type: "text",
                nullable: false,
                defaultValue: "available",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "supplier_lot",
                table: "lots",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "status",
                table: "held_rows",
                type: "text",
                nullable: false,
                defaultValue: "available",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "supplier_lot",
                table: "held_rows",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");

            migrationBuilder.CreateTable(
                name: "recalls",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    reason = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    actor = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_recalls", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "recall_notices",
                columns: table => new
                {
                    recall_id = table.Column<long>(type: "bigint", nullable: false),
                    agency_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    still_has = table.Column<long>(type: "bigint", nullable: true),
                    note = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    answered_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    entered_by = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_recall_notices", x => new { x.recall_id, x.agency_id });
                    table.ForeignKey(
                        name: "FK_recall_notices_agencies_agency_id",
                        column: x => x.agency_id,
                        principalTable: "agencies",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_recall_notices_recalls_recall_id",
                        column: x => x.recall_id,
                        principalTable: "recalls",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "recall_lines",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    recall_id = table.Column<long>(type: "bigint", nullable: false),
                    agency_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    lot_id = table.Column<long>(type: "bigint", nullable: false),
                    pounds = table.Column<long>(type: "bigint", nullable: false),
                    first_day = table.Column<DateOnly>(type: "date", nullable: false),
                    last_day = table.Column<DateOnly>(type: "date", nullable: false),
                    collected = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_recall_lines", x => x.id);
                    table.ForeignKey(
                        name: "FK_recall_lines_lots_lot_id",
                        column: x => x.lot_id,
                        principalTable: "lots",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_recall_lines_recall_notices_recall_id_agency_id",
                        columns: x => new { x.recall_id, x.agency_id },
                        principalTable: "recall_notices",
                        principalColumns: new[] { "recall_id", "agency_id" },
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "IX_outbox_recall_id",
                table: "outbox",
                column: "recall_id",
                filter: "recall_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_lots_recall_id",
                table: "lots",
                column: "recall_id",
                filter: "recall_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_recall_lines_lot_id",
                table: "recall_lines",
                column: "lot_id");

            migrationBuilder.CreateIndex(
                name: "IX_recall_lines_recall_id_agency_id",
                table: "recall_lines",
                columns: new[] { "recall_id", "agency_id" });

            migrationBuilder.CreateIndex(
                name: "IX_recall_notices_agency_id",
                table: "recall_notices",
                column: "agency_id");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "recall_lines");

            migrationBuilder.DropTable(
                name: "recall_notices");

            migrationBuilder.DropTable(
                name: "recalls");

            migrationBuilder.DropIndex(
                name: "IX_outbox_recall_id",
                table: "outbox");

            migrationBuilder.DropIndex(
                name: "IX_lots_recall_id",
                table: "lots");

            migrationBuilder.DropColumn(
                name: "recall_id",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "hold_reason",
                table: "lots");

            migrationBuilder.DropColumn(
                name: "imported_status",
                table: "lots");

            migrationBuilder.DropColumn(
                name: "recall_id",
                table: "lots");

            migrationBuilder.DropColumn(
                name: "status",
                table: "lots");

            migrationBuilder.DropColumn(
                name: "supplier_lot",
                table: "lots");

            migrationBuilder.DropColumn(
                name: "status",
                table: "held_rows");

            migrationBuilder.DropColumn(
                name: "supplier_lot",
                table: "held_rows");
        }
    }
}
