using Spectre.Console;

namespace AllocationOps.App.Commands;

internal static class ProgressBar
{
    /// <summary>A bar where a person is watching, and a line for each tenth in a log. Both go to standard error.</summary>
    public static T While<T>(Invocation call, string title, int steps, string stepsName, Func<Action, T> work)
    {
        if (call.Terminal.Interactive)
        {
            IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(call.Terminal.Error) });
            return console.Progress().AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context =>
                {
                    ProgressTask bar = context.AddTask(title, maxValue: steps);
                    return work(() => bar.Increment(1));
                });
        }

        var turn = new Lock();
        int done = 0;
        return work(() =>
        {
            lock (turn)
            {
                if (++done * 10 / steps > (done - 1) * 10 / steps)
                {
                    call.Note($"{done:N0} of {steps:N0} {stepsName}");
                }
            }
        });
    }
}
