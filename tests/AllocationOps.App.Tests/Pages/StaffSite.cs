using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

/// <summary>The three pantries behind a running console, with a manager signed in.</summary>
public abstract class StaffSite : IAsyncLifetime
{
    private protected const string Week = "/runs/2026-W52";

    private protected TestBank Test { get; } = Pantries.Three();

    private protected TestSite Site { get; private set; }

    private protected HttpClient Manager { get; private set; }

    public async Task InitializeAsync()
    {
        Site = await TestSite.StartAsync(Test);
        Manager = await Site.SignedInAsync();
    }

    public async Task DisposeAsync()
    {
        Manager.Dispose();
        await Site.DisposeAsync();
        Test.Dispose();
    }

    private protected Task<string> ChangeAsync(string address, params (string, string)[] fields) => Manager.ChangeAsync(Test, address, fields);
}
