using System.Globalization;
using System.Text;
using AllocationOps.App;
using AllocationOps.App.Commands;
using AllocationOps.App.Terminals;
using Microsoft.Extensions.Hosting.WindowsServices;

// Numbers and dates are read and written the same way on every machine.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
if (OperatingSystem.IsWindows() && WindowsServiceHelpers.IsWindowsService())
{
    return WindowsService.Run(args);
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await Cli.RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
