using ParallelLp.Ranks.Communication;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// Runs the jobs that rank 0 sends. They run on the rank's own thread, because the system would often start a
/// new one on rank 0's core. While a job runs, a timer polls for a command to cancel it.
/// </summary>
internal sealed class JobWorker : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(25);

    private readonly Link link;
    private readonly IJobServer server;
    private readonly Lock gate = new();
    private readonly Timer timer;
    private CancellationTokenSource? running;

    public JobWorker(Link link, IJobServer server) =>
        (this.link, this.server, timer) = (link, server, new Timer(_ => Listen(), null, Period, Period));

    /// <summary>Receives some jobs and answers them, with nothing if they were cancelled.</summary>
    public void Answer() => link.SendArray<int>(0, Run(link.ReceiveArray<int>(0)));

    public void Dispose()
    {
        timer.Dispose();
        server.Dispose();
    }

    private int[] Run(int[] jobs)
    {
        using var cancellation = new CancellationTokenSource();
        lock (gate)
            running = cancellation;
        try
        {
            return server.Answer(jobs, cancellation.Token);
        }
        catch (OperationCanceledException)
        {
            return [];
        }
        finally
        {
            lock (gate)
                running = null;
        }
    }

    private void Listen()
    {
        lock (gate)
        {
            try
            {
                if (running is not null && link.HasMessage(0, Tags.Command))
                    running.Cancel();
            }
            catch (SolverException)
            {
                // The rank's own thread meets the fault when it answers, and reports it.
            }
        }
    }
}
