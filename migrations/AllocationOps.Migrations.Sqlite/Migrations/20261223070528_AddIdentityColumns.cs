using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AllocationOps.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    internal sealed partial class AddIdentityColumns : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "concurrency_stamp",
                table: "staff_users",
                type: "TEXT",
                nullable: true);

            // With false, Identity would never lock out a user who is there already.
            migrationBuilder.AddColumn<bool>(
                name: "lockout_enabled",
                table: "staff_users",
                type: "INTEGER",
                nullable: false,
                defaultValue: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "concurrency_stamp",
                table: "staff_users");

            migrationBuilder.DropColumn(
                name: "lockout_enabled",
                table: "staff_users");
        }
    }
}
