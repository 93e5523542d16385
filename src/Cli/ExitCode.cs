namespace ParallelLp.Cli;

/// <summary>
/// The exit codes that are not faults. Each fault exits with the value of its <see cref="FaultKind"/>.
/// </summary>
internal static class ExitCode
{
    public const int Finished = 0;
    public const int DoesNotHold = 8;
    public const int Interrupted = 130;

    public static int Of(SolveResult result) => result.Status == SolveStatus.Interrupted ? Interrupted : Finished;
}
