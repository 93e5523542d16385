using System.ComponentModel;
using ParallelLp.Cli.Display;
using ParallelLp.Cli.Hosting;
using ParallelLp.Core.Memory;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli;

/// <summary>Turns an exception into a line for the user and an exit code, with no stack trace.</summary>
internal static class Faults
{
    /// <summary>ENOMEM.</summary>
    private const int NoMemory = 12;

    public static int Report(Exception exception, Terminal terminal)
    {
        var (line, exitCode) = Describe(exception);
        if (exception is not Job.ReportedElsewhereException)
            terminal.Warn(line);
        return exitCode;
    }

    private static string AddressLimit() => AddressSpace.Limit is { } limit
        ? $"; ulimit -v allows {limit >> 20} MiB of address space, and the runtime reserves half of that"
        : "";

    private static (string Line, int ExitCode) Describe(Exception exception) => exception switch
    {
        SolverException { File: not null } fault => (fault.Message, (int)fault.Kind),
        SolverException fault => ($"plp: error: {fault.Cause}", (int)fault.Kind),
        OperationCanceledException => ("plp: interrupted", ExitCode.Interrupted),
        OutOfMemoryException or Win32Exception { NativeErrorCode: NoMemory } or IOException { HResult: NoMemory } =>
            ($"plp: error: {MemoryCeiling.OutOfMemory}{AddressLimit()}", (int)FaultKind.Memory),
        OverflowException =>
            ("plp: error: the problem is too large: an index list would pass 2³¹ entries", (int)FaultKind.Memory),
        Job.ReportedElsewhereException => ("", (int)FaultKind.Mpi),
        AggregateException or TypeInitializationException or TaskSchedulerException
            when exception.InnerException is { } inner => Describe(inner),
        _ => ($"plp: error: this is a defect in {Product.Title}: {exception.Message}", (int)FaultKind.LinearAlgebra),
    };
}
