using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A day taken by a period with a live run. Its key is what keeps such periods from overlapping.</summary>
internal sealed class RunDay
{
    public required DateOnly Day { get; init; }

    public required Period Period { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<RunDay>
    {
        public void Configure(EntityTypeBuilder<RunDay> builder) => builder.ToTable("run_days").HasKey(day => day.Day);
    }
}
