using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Mail;

namespace AllocationOps.App.Worker;

/// <summary>Watches the outbox, whoever fills it. It is not a Quartz job, because every worker in a cluster should send.</summary>
internal sealed class MailRounds(Installation bank, IHostApplicationLifetime lifetime, ILogger<MailRounds> log) : BackgroundService
{
    private static readonly TimeSpan Between = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(10);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A server that cannot listen exits at once, and must not be halfway through a message when it does.
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        while (!stoppingToken.IsCancellationRequested)
        {
            await Task.Delay(await RoundAsync(stoppingToken) ? Between : AfterFailure, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<bool> RoundAsync(CancellationToken cancellation)
    {
        try
        {
            SendReport report = await Postman.SendDueAsync(bank, now: false, cancellation);
            if (report.Sent + report.NotSent > 0 && bank.Settings.Mail.Transport == MailTransport.Folder)
            {
                log.LogInformation("Mail: {Sent} saved to the folder, {NotSent} not saved", report.Sent, report.NotSent);
            }
            else if (report.Sent + report.NotSent > 0)
            {
                log.LogInformation("Mail: {Sent} sent, {NotSent} not sent", report.Sent, report.NotSent);
            }

            foreach (string warning in report.Warnings)
            {
                log.LogWarning("{Warning}", warning);
            }

            return true;
        }
        catch (Exception error)
        {
            log.LogError(error is OperationException ? null : error, "The outbox could not be worked, and will be tried again: {Problem}", error.ForLog(bank));
            return false;
        }
    }
}
