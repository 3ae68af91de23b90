using System.Net.Sockets;
using System.Text;
using AllocationOps.App.Terminals;
using AllocationOps.App.Worker;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Worker;

/// <summary>What systemd, containers, Windows and bare machines ask of the program.</summary>
public sealed class HostTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [LinuxFact]
    public async Task Systemd_hears_ready_alive_and_stopping_from_a_worker_that_cannot_see_it_as_its_parent()
    {
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        test.Variables["NOTIFY_SOCKET"] = Path.Combine(test.Scratch, "notify");
        test.Variables["WATCHDOG_USEC"] = "600000";
        systemd.Bind(new UnixDomainSocketEndPoint(test.Variables["NOTIFY_SOCKET"]));
        using AllocopsProcess worker = AllocopsProcess.Serve(test);

        bool Hears(string notice)
        {
            byte[] buffer = new byte[256];
            return systemd.Available > 0 && Encoding.UTF8.GetString(buffer, 0, systemd.Receive(buffer)) == notice;
        }

        await worker.Until(() => Hears("READY=1"));
        await worker.Until(() => Hears("WATCHDOG=1"));
        Task<int> exit = worker.TerminateAsync();
        await Wait.Until(() => Hears("STOPPING=1"));
        Assert.Equal(0, await exit);
    }

    [LinuxFact]
    public async Task A_worker_does_not_start_where_file_locks_do_not_hold()
    {
        test.Variables["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";
        using AllocopsProcess worker = AllocopsProcess.Serve(test);

        await Wait.Until(() => worker.Process.HasExited || worker.HasLogged("is listening"));
        Assert.False(worker.HasLogged("is listening"));
        await worker.Process.WaitForExitAsync();

        Assert.Equal(1, worker.Process.ExitCode);
        Assert.StartsWith("error: File locks do not hold", worker.Log);
    }

    [LinuxFact]
    public async Task Without_ICU_a_zone_is_found_by_the_other_systems_name()
    {
        test.Set("FoodBank:TimeZone=Eastern Standard Time");
        test.Variables["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        using AllocopsProcess worker = AllocopsProcess.Serve(test);

        await worker.Until(() => worker.HasLogged("Next firing"));

        Assert.Contains("America/New_York", worker.Log);
    }

    [LinuxFact]
    public async Task Without_tzdata_a_real_zone_is_not_called_a_mistake()
    {
        test.Set("FoodBank:TimeZone=America/New_York");
        test.Variables["TZDIR"] = test.Scratch;
        using var command = new AllocopsProcess(test, "stock");

        await command.Process.WaitForExitAsync();

        Assert.Equal(2, command.Process.ExitCode);
        Assert.Contains("Install tzdata", command.Log);
    }

    [Theory]
    [InlineData("true", "http://0.0.0.0:8080", "http://127.0.0.1:5080")]
    [InlineData("true", "http://127.0.0.1:9000", "http://127.0.0.1:9000")]
    [InlineData("", "http://0.0.0.0:8080", "http://127.0.0.1:8080")]
    public void The_first_managers_link_has_the_port_that_the_browser_needs(string inContainer, string listening, string expected)
    {
        using var printed = new StringWriter();
        test.Variables["DOTNET_RUNNING_IN_CONTAINER"] = inContainer;

        FirstManagerNotice.Print(test.Bank, listening, new Terminal(TextWriter.Null, printed, test.Variables, test.Time));

        Assert.Contains($"    {expected}/account/welcome/", printed.ToString());
    }

    [Fact]
    public void A_service_logs_to_one_file_a_day_and_keeps_a_month_of_them()
    {
        string notes = test.WriteFile("logs/notes.log", "mine");
        string folder = Path.GetDirectoryName(notes)!;
        using var log = new LogFiles(folder, test.Time) { NewLine = "\n" };
        for (int day = 1; day <= 40; day++)
        {
            test.Time.Advance(TimeSpan.FromDays(1));
            log.Write("Café ");
            log.WriteLine($"{day}");
        }

        Assert.Equal(31, Directory.GetFiles(folder, "allocops-*").Length);
        Assert.Equal("Café 40\n", File.ReadAllText(Path.Combine(folder, "allocops-2027-01-30.log")));
        Assert.True(File.Exists(notes));
    }
}
