using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Exporting;
using AllocationOps.Spreadsheets;

namespace AllocationOps.App.Pages.Agencies;

internal abstract class AgencyForm(Installation bank) : RowForm(bank, ImportKind.Agencies)
{
    protected Agency AskedAgency(FoodBankDb db) => Exports.AgencyWithId(db, Asked("id") ?? "");

    /// <summary>The boxes that an agency's usual figures and its dated ones share.</summary>
    internal abstract record FiguresForm
    {
        public string Demand { get; init; } = "";

        public string People { get; init; } = "";

        public string Capacity { get; init; } = "";

        public string Refrigerated { get; init; } = "";

        public string Frozen { get; init; } = "";

        public string Per { get; init; } = "";

        public bool HasNoFigure() => (Demand + People + Capacity + Refrigerated + Frozen).Length == 0;

        protected Dictionary<string, string> Figures() => new()
        {
            ["demand"] = Demand,
            ["people"] = People,
            ["capacity"] = Capacity,
            ["refrigerated"] = Refrigerated,
            ["frozen"] = Frozen,
            ["per"] = Per,
        };
    }
}
