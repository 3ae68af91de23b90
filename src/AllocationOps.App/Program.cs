using System.Globalization;
using System.Text;
using AllocationOps.App.Commands;

// Numbers and dates are read and written the same way on every machine.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

return await Cli.RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
