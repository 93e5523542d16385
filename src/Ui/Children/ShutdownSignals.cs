using System.Runtime.InteropServices;

namespace ParallelLp.Ui.Children;

/// <summary>
/// Until it is disposed of, the signals that would end the process call a handler instead. SIGHUP is among them, since
/// that is what a broken SSH connection sends.
/// </summary>
internal sealed class ShutdownSignals(Action handler) : IDisposable
{
    private readonly PosixSignalRegistration[] registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
        signal => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            handler();
        }));

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
    }
}
