using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using AllocationOps.Spreadsheets;

namespace AllocationOps.App.Pages.Agencies;

internal abstract class AgencyForm(Installation bank) : RowForm(bank, ImportKind.Agencies)
{
    /// <summary>"700 lb a week". Null for a figure that is not stated.</summary>
    public string? Rate(Agency agency, Pounds? figure) => figure is Pounds weight ? $"{Format.Weight(weight)} a {agency.Per.Unit()}" : null;

    public string CollectsOn(Agency agency) => FieldLabels.Capitalized(UsualDays.Of(agency).InWords(Format));

    public string? Need(Agency agency) =>
        Rate(agency, agency.Demand) ?? (agency.People is null ? null : $"That of {Format.Number(agency.People)} people");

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
