using System.Text.Json;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace AllocationOps.Data.Records;

/// <summary>Each entity is mapped beside its own class. Pounds are whole hundredths, instants UTC, enums their names.</summary>
internal sealed class FoodBankDb(DbContextOptions<FoodBankDb> options) : DbContext(options)
{
    private static readonly Type[] TextTypes = [typeof(string), typeof(Period), typeof(Basis), typeof(Message)];

    public DbSet<Agency> Agencies => Set<Agency>();

    public DbSet<AgencyOverride> AgencyOverrides => Set<AgencyOverride>();

    public DbSet<Lot> Lots => Set<Lot>();

    public DbSet<StockEntry> StockEntries => Set<StockEntry>();

    public DbSet<Receipt> Receipts => Set<Receipt>();

    public DbSet<Handout> Handouts => Set<Handout>();

    public DbSet<Run> Runs => Set<Run>();

    public DbSet<RunLot> RunLots => Set<RunLot>();

    public DbSet<Adjustment> Adjustments => Set<Adjustment>();

    public DbSet<LineEdit> LineEdits => Set<LineEdit>();

    public DbSet<Allocation> Allocations => Set<Allocation>();

    public DbSet<AllocationLine> AllocationLines => Set<AllocationLine>();

    public DbSet<VisitLine> VisitLines => Set<VisitLine>();

    /// <summary>Saves and bulk inserts do nothing. Code that writes with SQL of its own must check this.</summary>
    public bool IsDryRun { get; set; }

    public override int SaveChanges(bool acceptAllChangesOnSuccess) =>
        IsDryRun ? 0 : base.SaveChanges(acceptAllChangesOnSuccess);

    public override Task<int> SaveChangesAsync(bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default) =>
        IsDryRun ? Task.FromResult(0) : base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken);

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Pounds>().HaveConversion<PoundsColumn>();
        configurationBuilder.Properties<Period>().HaveConversion<PeriodColumn>();
        configurationBuilder.Properties<Basis>().HaveConversion<BasisColumn>();
        configurationBuilder.Properties<Message>().HaveConversion<MessageColumn>();
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcColumn>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(FoodBankDb).Assembly);
        foreach (IMutableEntityType entity in modelBuilder.Model.GetEntityTypes())
        {
            foreach (IMutableProperty property in entity.GetProperties())
            {
                property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.GetColumnName()));
                Type type = Nullable.GetUnderlyingType(property.ClrType) ?? property.ClrType;
                bool named = type.IsEnum && !type.IsDefined(typeof(FlagsAttribute), inherit: false);
                if (named)
                {
                    property.SetValueConverter(typeof(NameColumn<>).MakeGenericType(type));
                }

                // Text sorts by code point, as on SQLite, whatever the server's locale.
                if (!Database.IsSqlite() && (named || TextTypes.Contains(type)))
                {
                    property.SetCollation("C");
                }
            }
        }
    }

    private sealed class PoundsColumn() : ValueConverter<Pounds, long>(pounds => pounds.Hundredths, hundredths => new Pounds(hundredths));

    private sealed class PeriodColumn() : ValueConverter<Period, string>(period => period.ToString(), text => Period.Parse(text));

    private sealed class BasisColumn() : ValueConverter<Basis, string>(basis => basis.Name, name => Basis.Parse(name));

    private sealed class MessageColumn() : ValueConverter<Message, string>(
        message => StoredMessageConverter.ToColumn(message), text => StoredMessageConverter.FromColumn(text));

    private sealed class UtcColumn() : ValueConverter<DateTime, DateTime>(
        utc => DateTime.SpecifyKind(utc, DateTimeKind.Utc), stored => DateTime.SpecifyKind(stored, DateTimeKind.Utc));

    private sealed class NameColumn<T>() : ValueConverter<T, string>(value => value.Name(), name => Names.Parse<T>(name)) where T : struct, Enum;
}
