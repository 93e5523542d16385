namespace ParallelLp.Ui.Work;

/// <summary>Counts the changes to what the page shows, so that a request can wait for the next one.</summary>
internal sealed class Changes
{
    private readonly Lock gate = new();
    private TaskCompletionSource next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public long Version { get; private set; }

    public void Announce()
    {
        lock (gate)
        {
            Version++;
            next.SetResult();
            next = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    /// <summary>Ends when the version is not the one that was seen, or when the time is up.</summary>
    public async Task WaitAsync(long? seen, TimeSpan longest, CancellationToken token)
    {
        Task change;
        lock (gate)
            change = seen == Version ? next.Task : Task.CompletedTask;
        await change.WaitAsync(longest, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
