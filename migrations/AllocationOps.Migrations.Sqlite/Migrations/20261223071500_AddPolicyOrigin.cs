using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AllocationOps.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    internal sealed partial class AddPolicyOrigin : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "policy_origin",
                table: "runs",
                type: "TEXT",
                nullable: false,
                defaultValue: "settings");

            // The release kept this only in its words.
            migrationBuilder.Sql("UPDATE runs SET policy_origin = 'console' WHERE policy_source LIKE 'the console%';");
            migrationBuilder.Sql("UPDATE runs SET policy_origin = 'period' WHERE policy_source LIKE 'a choice for this period by %';");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "policy_origin",
                table: "runs");
        }
    }
}
