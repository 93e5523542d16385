using System.Diagnostics;

namespace ParallelLp.Ui.Children;

/// <summary>A child process, whose lines are handed on as they come, on threads of the pool.</summary>
internal sealed class Child
{
    private readonly int id;
    private volatile bool exited;

    public Child(Watchdog watchdog, string[] command, Action<string> output, Action<string> error)
    {
        var process = watchdog.Start(command);
        id = process.Id;
        process.StandardInput.Close();
        Exit = Task.Run(() => FollowAsync(process, watchdog, output, error));
    }

    /// <summary>Gives the exit code, after the last line.</summary>
    public Task<int> Exit { get; }

    public void Interrupt()
    {
        if (!exited)
            ProcessTree.Interrupt(id);
    }

    /// <summary>Ends it at once, without waiting for that.</summary>
    public void Kill() => Task.Run(() =>
    {
        if (!exited)
            ProcessTree.End(id);
    });

    private static async Task PumpAsync(StreamReader reader, Action<string> hear)
    {
        using (reader)
        {
            while (await reader.ReadLineAsync() is { } line)
                hear(line);
        }
    }

    private async Task<int> FollowAsync(Process process, Watchdog watchdog, Action<string> output, Action<string> error)
    {
        using (process)
        {
            Task[] pumps = [PumpAsync(process.StandardOutput, output), PumpAsync(process.StandardError, error)];
            await process.WaitForExitAsync();
            exited = true;
            watchdog.Forget(id);
            await Task.WhenAll(pumps);
            return process.ExitCode;
        }
    }
}
