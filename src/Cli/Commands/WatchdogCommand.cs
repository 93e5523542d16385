using System.Globalization;
using ParallelLp.Cli.Parsing;
using ParallelLp.Ui.Children;

namespace ParallelLp.Cli.Commands;

/// <summary>
/// The second process of a <see cref="Watchdog"/>. It prints the name of a new folder, and then reads lines, each of
/// which lists the children that are running. Only the end of its input ends it.
/// </summary>
internal sealed class WatchdogCommand : ICommand
{
    public Syntax Syntax => new($"plp {Watchdog.Command}", [], "Clears away what plp ui leaves");

    public int Run(Arguments arguments, Invocation run)
    {
        using var ignored = new ShutdownSignals(() => { });
        string folder;
        try
        {
            folder = Directory.CreateTempSubdirectory("plp-ui-").FullName;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            run.Terminal.Warn(fault.Message);
            return (int)FaultKind.Usage;
        }
        run.Terminal.Print(folder);

        using var server = new StreamReader(Console.OpenStandardInput());
        string[] running = [];
        while (server.ReadLine() is { } line)
            running = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Watchdog.ClearAway(running.Select(id => int.Parse(id, CultureInfo.InvariantCulture)), folder);
        return ExitCode.Finished;
    }
}
