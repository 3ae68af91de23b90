using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AllocationOps.Migrations.Postgres.Migrations
{
    /// <inheritdoc />
    internal sealed partial class AddCatchUp : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<int>(
                name: "catch_up_days",
                table: "runs",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<double>(
                name: "catch_up_floor",
                table: "runs",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "typical_fill_rate",
                table: "runs",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "catch_up",
                table: "allocations",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<DateOnly>(
                name: "closed_on",
                table: "allocations",
                type: "date",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "forgone",
                table: "allocations",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<long>(
                name: "had_so_far",
                table: "allocations",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<long>(
                name: "last_share_run_id",
                table: "allocations",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "missed_need",
                table: "allocations",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<long>(
                name: "need_so_far",
                table: "allocations",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            // An agency that declined gave up what earlier revisions of the period had promised it.
            migrationBuilder.Sql("""
                UPDATE allocations SET forgone = COALESCE((
                    SELECT MAX(promised.pounds) - allocations.pounds
                    FROM runs AS own
                    JOIN runs AS earlier ON earlier.period = own.period AND earlier.id < own.id AND earlier.released_at IS NOT NULL
                    JOIN allocations AS promised ON promised.run_id = earlier.id AND promised.agency_id = allocations.agency_id
                    WHERE own.id = allocations.run_id AND promised.pounds > allocations.pounds), 0)
                WHERE reason = 'declined';
                """);

            migrationBuilder.CreateIndex(
                name: "allocations_corrected_for_catch_up",
                table: "allocations",
                column: "run_id",
                filter: "forgone <> 0 OR missed_need <> 0");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "allocations_corrected_for_catch_up",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "catch_up_days",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "catch_up_floor",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "typical_fill_rate",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "catch_up",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "closed_on",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "forgone",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "had_so_far",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "last_share_run_id",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "missed_need",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "need_so_far",
                table: "allocations");
        }
    }
}
