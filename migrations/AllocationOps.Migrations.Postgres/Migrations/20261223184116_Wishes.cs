using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AllocationOps.Migrations.Postgres.Migrations
{
    /// <inheritdoc />
    internal sealed partial class Wishes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "less",
                table: "allocations",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "more",
                table: "allocations",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "less",
                table: "agencies",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "more",
                table: "agencies",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "own_wishes",
                table: "agencies",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "less",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "more",
                table: "allocations");

            migrationBuilder.DropColumn(
                name: "less",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "more",
                table: "agencies");

            migrationBuilder.DropColumn(
                name: "own_wishes",
                table: "agencies");
        }
    }
}
