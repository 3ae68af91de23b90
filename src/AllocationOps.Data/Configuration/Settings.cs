namespace AllocationOps.Data.Configuration;

/// <summary>The shape of appsettings.json. The defaults are in the copy of that file beside the program.</summary>
internal sealed class Settings
{
    public FoodBankSettings FoodBank { get; init; } = new();

    public string Policy { get; init; } = "";

    public DemandSettings Demand { get; init; } = new();

    public ScheduleSettings Schedule { get; init; } = new();

    public ReleaseSettings Release { get; init; } = new();

    public PlanningSettings Planning { get; init; } = new();

    public FairnessSettings Fairness { get; init; } = new();

    public StockSettings Stock { get; init; } = new();

    public ImportSettings Import { get; init; } = new();

    public ReportSettings Reports { get; init; } = new();

    public DatabaseSettings Database { get; init; } = new();

    public MailSettings Mail { get; init; } = new();

    public WebSettings Web { get; init; } = new();

    public IEnumerable<SettingProblem> Problems() =>
    [
        .. FoodBank.Problems(),
        .. Model.Policy.TryParse(Policy, out _, out string? problem) ? [] : new[] { SettingProblem.InValue("Policy", $"{problem}") },
        .. Demand.Problems(),
        .. Schedule.Problems(),
        .. Planning.Problems(),
        .. Fairness.Problems(),
        .. Stock.Problems(),
        .. Import.Problems(),
        .. Reports.Problems(),
        .. Database.Problems(),
        .. Mail.Problems(),
        .. Web.Problems(),
    ];
}
