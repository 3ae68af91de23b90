using AllocationOps.Data;
using AllocationOps.Data.Engines;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Scheduling;
using Quartz;

namespace AllocationOps.App.Worker;

/// <summary>Quartz says when to look and, in a cluster, which worker looks. What is due is in the database, so triggers can be replaced at every start.</summary>
internal static class Jobs
{
    /// <summary>How soon a failed firing's retry, or a dead worker's firing, is noticed.</summary>
    private static readonly TimeSpan CatchUp = TimeSpan.FromSeconds(15);

    public static IServiceCollection AddSchedule(this IServiceCollection services, Installation bank)
    {
        services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(scheduler =>
            {
                scheduler.InstanceName = "allocops";
                scheduler.IdleWaitTime = TimeSpan.FromSeconds(5);
                scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
            });
            quartz.UseTimeProvider(bank.Time);
            quartz.UseDefaultThreadPool(2);
            if (bank.Store.Engine is PostgresEngine postgres)
            {
                JoinCluster(quartz, postgres);
            }

            var firing = new JobKey("firing");
            quartz.AddJob<FiringJob>(job => job.WithIdentity(firing));
            quartz.AddTrigger<FiringJob>(trigger => trigger.ForJob(firing).WithIdentity("timetable")
                .WithCronSchedule(bank.Settings.Schedule.CronIn(bank.Zone), cron => cron.InTimeZone(bank.Zone)));
            quartz.AddTrigger<FiringJob>(trigger => trigger.ForJob(firing).WithIdentity("catch-up").StartNow()
                .WithSimpleSchedule(every => every.WithInterval(CatchUp).RepeatForever()));
            quartz.ScheduleJob<UpkeepJob>(trigger => trigger.WithIdentity("upkeep").StartNow()
                .WithSimpleSchedule(every => every.WithInterval(TimeSpan.FromHours(1)).RepeatForever()));
        });
        services.AddQuartzHostedService(hosting => hosting.WaitForJobsToComplete = true);
        return services;
    }

    /// <summary>The times are short because a worker wrongly taken for dead does no harm: its firing is safe to repeat.</summary>
    private static void JoinCluster(IQuartzBuilder quartz, PostgresEngine postgres)
    {
        quartz.Services.AddSingleton<ClusterSeat>()
            .AddOptions<QuartzSchedulerOptions>().Configure<ClusterSeat>((scheduler, seat) => scheduler.InstanceId = seat.Name);
        quartz.UsePersistentStore(store =>
        {
            store.UsePostgres(postgres.ConnectionString);
            store.ProvisionSchema();
            store.ConfigureStore(options => options.DbRetryInterval = TimeSpan.FromSeconds(2));
            store.UseClustering(cluster => (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(3)));
        });
    }

    /// <summary>The work blocks, so it gets a thread of its own and the web console keeps the pool's.</summary>
    private static async Task RunAsync(Installation bank, ILogger log, Action work, CancellationToken cancellation)
    {
        try
        {
            await Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (Exception error) when (cancellation.IsCancellationRequested)
        {
            log.LogInformation("Stopped partway; the next start finishes it ({Reason})", error.Message);
        }
        catch (Exception error)
        {
            log.LogError(error is OperationException ? null : error, "The job failed, and will be tried again: {Problem}", error.ForLog(bank));
        }
    }

    // Quartz stores each job's full type name in PostgreSQL, so neither job may be renamed or moved.
    [DisallowConcurrentExecution]
    internal sealed class FiringJob(Installation bank, ILogger<FiringJob> log) : IJob
    {
        public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
        {
            // Quartz may fire a few milliseconds early, when nothing is due yet.
            if (context.ScheduledFireTimeUtc > bank.Time.GetUtcNow())
            {
                await Task.Delay(TimeSpan.FromMilliseconds(20), CancellationToken.None);
            }

            await RunAsync(bank, log, () => Firings.RunDue(bank, cancellationToken), cancellationToken);
        }
    }

    [DisallowConcurrentExecution]
    internal sealed class UpkeepJob(Installation bank, ILogger<UpkeepJob> log) : IJob
    {
        public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) => await RunAsync(bank, log, () =>
        {
            Upkeep.Run(bank);
            FolderTransport.Prune(bank);
            Claimant.Sweep(bank);
        }, cancellationToken);
    }
}
