using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>Only an available lot is in the supply. The later of two is the stricter.</summary>
internal enum LotStatus
{
    Available,
    Hold,
    Recalled,
}

/// <summary>One donation. Its balance changes only through <see cref="Ledger"/>, and the database keeps it from going wrong.</summary>
internal sealed class Lot
{
    public long Id { get; set; }

    /// <summary>What staff call it: the donation's own id, or one made from its contents.</summary>
    public required string Code { get; set; }

    public required DateOnly Date { get; set; }

    public string Donor { get; set; } = "";

    public string Product { get; set; } = "";

    public string Category { get; set; } = "";

    public Storage Storage { get; set; }

    public string Program { get; set; } = "";

    /// <summary>Where it stands in the warehouse.</summary>
    public string Location { get; set; } = "";

    /// <summary>The maker's code, which several lots may share.</summary>
    public string SupplierLot { get; set; } = "";

    public LotStatus Status { get; set; }

    /// <summary>The status that an import last gave it. A row that only repeats this does not undo what staff did since.</summary>
    public LotStatus ImportedStatus { get; set; }

    /// <summary>Why staff put it on hold. Empty if only an import did.</summary>
    public string HoldReason { get; set; } = "";

    /// <summary>Null until staff start its recall, even if an import has marked it as recalled.</summary>
    public long? RecallId { get; set; }

    public bool IsOnHold => Status != LotStatus.Available;

    public DateOnly? Expires { get; set; }

    public Pounds? CasePounds { get; set; }

    /// <summary>Counted, or imported as on hand, so it is real food however old its date.</summary>
    public bool Counted { get; set; }

    public required Pounds Received { get; set; }

    /// <summary>The part of Received that stock counts found beyond the donation.</summary>
    public Pounds Found { get; set; }

    /// <summary>The weight that its row in the donations log gives.</summary>
    public Pounds Donated => Received - Found;

    public Pounds Allocated { get; set; }

    public Pounds Expired { get; set; }

    public Pounds WrittenOff { get; set; }

    /// <summary>The part of WrittenOff that went because the lot is dated before the opening date.</summary>
    public Pounds BeforeOpening { get; set; }

    /// <summary>What is left. Food past its date stays here until a run records it as expired.</summary>
    public Pounds OnHand { get; set; }

    /// <summary>While some of it is recorded as expired: the last day on which it was good.</summary>
    public DateOnly? ExpiredAfter { get; set; }

    /// <summary>What stays of Found if the donation is corrected to this weight. A larger donation explains found food first.</summary>
    public Pounds FoundBeside(Pounds donated) =>
        donated == Pounds.Zero ? Pounds.Zero : Pounds.Max(Pounds.Zero, Pounds.Min(Found, Received - donated));

    /// <summary>For a sentence: "Rice (D-007)".</summary>
    public string Label => Product.Length > 0 ? $"{Product} ({Code})" : Code;

    internal sealed class Table : IEntityTypeConfiguration<Lot>
    {
        public void Configure(EntityTypeBuilder<Lot> builder)
        {
            builder.ToTable("lots", table =>
            {
                table.HasCheckConstraint("pounds_balance", "received = allocated + expired + written_off + on_hand");
                table.HasCheckConstraint("never_below_zero", "allocated >= 0 AND expired >= 0 AND written_off >= 0 AND on_hand >= 0");
            });
            builder.Property(lot => lot.Id).ValueGeneratedNever();
            builder.HasIndex(lot => lot.Code).IsUnique();
            builder.HasIndex(lot => lot.Date);
            builder.HasIndex(lot => lot.RecallId).HasFilter("recall_id IS NOT NULL");
            builder.HasIndex(lot => lot.OnHand);
            builder.HasIndex(lot => lot.ExpiredAfter).HasFilter("expired_after IS NOT NULL");
        }
    }
}
