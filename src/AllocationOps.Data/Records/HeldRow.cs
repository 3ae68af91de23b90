using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>An imported row that may correct a stored lot or be another donation. It is not supply until staff say which.</summary>
internal sealed class HeldRow
{
    public long Id { get; init; }

    /// <summary>The lot that it may correct.</summary>
    public required long LotId { get; init; }

    public required DateTime At { get; init; }

    public required string File { get; init; }

    public required int Row { get; init; }

    public required DateOnly Date { get; init; }

    public required string Donor { get; init; }

    public required string Product { get; init; }

    public required string Category { get; init; }

    public required Storage Storage { get; init; }

    public required string Program { get; init; }

    public string Location { get; init; } = "";

    public string SupplierLot { get; init; } = "";

    public LotStatus Status { get; init; }

    public required DateOnly? Expires { get; init; }

    public required Pounds? CasePounds { get; init; }

    public required Pounds Pounds { get; init; }

    public required bool Counted { get; init; }

    /// <summary>Staff said that it is a mistake, or replaced it with a correction. It is kept so that the same row is not held again.</summary>
    public bool Discarded { get; set; }

    /// <summary>A row that says <paramref name="contents"/> of the lot.</summary>
    public static HeldRow Of(Lot contents, long lotId, DateTime at, string file, int row) => new()
    {
        LotId = lotId,
        At = at,
        File = file,
        Row = row,
        Date = contents.Date,
        Donor = contents.Donor,
        Product = contents.Product,
        Category = contents.Category,
        Storage = contents.Storage,
        Program = contents.Program,
        Location = contents.Location,
        SupplierLot = contents.SupplierLot,
        Status = contents.Status,
        Expires = contents.Expires,
        CasePounds = contents.CasePounds,
        Pounds = contents.Donated,
        Counted = contents.Counted,
    };

    public Lot ToLot() => new()
    {
        Code = "",
        Date = Date,
        Donor = Donor,
        Product = Product,
        Category = Category,
        Storage = Storage,
        Program = Program,
        Location = Location,
        SupplierLot = SupplierLot,
        Status = Status,
        ImportedStatus = Status,
        Expires = Expires,
        CasePounds = CasePounds,
        Received = Pounds,
        Counted = Counted,
    };

    internal sealed class Table : IEntityTypeConfiguration<HeldRow>
    {
        public void Configure(EntityTypeBuilder<HeldRow> builder) =>
            builder.ToTable("held_rows").HasOne<Lot>().WithMany().HasForeignKey(row => row.LotId).OnDelete(DeleteBehavior.Restrict);
    }
}
