using ParallelLp.Cli.Display;

namespace ParallelLp.Cli.Hosting;

/// <summary>
/// A step that has nothing to save, and may be stuck in the system. If it is not disposed of soon after a signal, the
/// process just ends.
/// </summary>
internal sealed class AbandonableStep : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly ManualResetEventSlim ended = new();
    private readonly CancellationTokenRegistration watch;

    public AbandonableStep(Terminal terminal, CancellationToken stopping) => watch = stopping.Register(() =>
    {
        if (!ended.Wait(Grace))
            Environment.Exit(Faults.Report(new OperationCanceledException(), terminal));
    });

    public void Dispose()
    {
        ended.Set();
        watch.Dispose();
        ended.Dispose();
    }
}
