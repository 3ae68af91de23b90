using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AllocationOps.Migrations.Postgres.Migrations
{
    /// <inheritdoc />
    internal sealed partial class SteadySupply : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "reserve_basis_json",
                table: "runs",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<bool>(
                name: "reserve_released",
                table: "runs",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "reserved",
                table: "runs",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<long>(
                name: "reserved",
                table: "run_lots",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "reserve_basis_json",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "reserve_released",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "reserved",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "reserved",
                table: "run_lots");
        }
    }
}
