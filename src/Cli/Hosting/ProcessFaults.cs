using System.Runtime.InteropServices;
using ParallelLp.Cli.Display;

namespace ParallelLp.Cli.Hosting;

/// <summary>Turns what would kill the process without a word into an error. A library must not do this.</summary>
internal static unsafe class ProcessFaults
{
    /// <summary>SIGXFSZ and SIG_IGN.</summary>
    private const int FileTooLarge = 25, Ignore = 1;

    public static void Handle(Terminal terminal)
    {
        // With the signal ignored, a write beyond ulimit -f fails as one to a full disk does.
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "signal", out nint signal))
            _ = ((delegate* unmanaged<int, nint, nint>)signal)(FileTooLarge, Ignore);

        // Under ulimit -v, any thread may be the one that finds no memory, or no room to start another.
        AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
            Environment.Exit(Faults.Report((Exception)unhandled.ExceptionObject, terminal));
    }
}
