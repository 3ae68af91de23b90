using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AllocationOps.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    internal sealed partial class AddVisits : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<DateOnly>(
                name: "first_open_day",
                table: "runs",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<DateOnly>(
                name: "arrives",
                table: "run_lots",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<DateOnly>(
                name: "visit",
                table: "receipts",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "location",
                table: "lots",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "location",
                table: "held_rows",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<long>(
                name: "frozen_at_visit",
                table: "allocations",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "refrigerated_at_visit",
                table: "allocations",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "visits",
                table: "allocations",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "added_visits",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "address",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "contact",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "county",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "dropped_visits",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "notes",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "other_days",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "phone",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "time",
                table: "agencies",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.CreateTable(
                name: "visit_lines",
                columns: table => new
                {
                    run_id = table.Column<long>(type: "INTEGER", nullable: false),
                    agency_id = table.Column<string>(type: "TEXT", nullable: false),
                    lot_id = table.Column<long>(type: "INTEGER", nullable: false),
                    visit = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    pounds = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_visit_lines", x => new { x.run_id, x.agency_id, x.lot_id, x.visit });
                    table.ForeignKey(
                        name: "FK_visit_lines_allocation_lines_run_id_agency_id_lot_id",
                        columns: x => new { x.run_id, x.agency_id, x.lot_id },
                        principalTable: "allocation_lines",
                        principalColumns: new[] { "run_id", "agency_id", "lot_id" },
                        onDelete: ReferentialAction.Restrict);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "visit_lines");

            migrationBuilder.DropColumn(
                name: "first_open_day",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "arrives",
                table: "run_lots");

            migrationBuilder.DropColumn(
                name: "visit",
                table: "receipts");

            migrationBuilder.DropColumn(
                name: "location",
                table: "lots");

            migrationBuilder.DropColumn(
                name: "location",
                table: "held_rows");

            migrationBuilder.DropColumn(
                name: "frozen_at_visit",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "refrigerated_at_visit",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "visits",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "added_visits",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "address",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "contact",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "county",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "dropped_visits",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "notes",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "other_days",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "phone",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "time",
                table: "agencies");
        }
    }
}
