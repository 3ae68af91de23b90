using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AllocationOps.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    internal sealed partial class StockCounts : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "found",
                table: "lots",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.CreateTable(
                name: "count_lines",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    fingerprint = table.Column<string>(type: "TEXT", nullable: false),
                    day = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    subject = table.Column<string>(type: "TEXT", nullable: false),
                    pounds = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_count_lines", x => x.id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_count_lines_day",
                table: "count_lines",
                column: "day");

            migrationBuilder.CreateIndex(
                name: "IX_count_lines_fingerprint",
                table: "count_lines",
                column: "fingerprint");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "count_lines");

            migrationBuilder.DropColumn(
                name: "found",
                table: "lots");
        }
    }
}
