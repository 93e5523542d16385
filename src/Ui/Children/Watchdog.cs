using System.Diagnostics;

namespace ParallelLp.Ui.Children;

/// <summary>
/// Sees that no file and no child outlives the server, even one that is killed. A second process makes the private
/// folder, and is told of each child down a pipe. When the pipe closes, for whatever reason, it clears both away.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    /// <summary>The command that the second process is started with. It is not for users.</summary>
    public const string Command = "ui-watchdog";

    private readonly Lock gate = new();
    private readonly HashSet<int> children = [];
    private readonly Process process = Programs.Start([.. Programs.Plp, Command]);
    private bool closed;

    public Watchdog() => Folder = process.StandardOutput.ReadLine() ?? throw new SolverException(
        FaultKind.Usage, $"cannot make a folder in {Path.GetTempPath()}: {process.StandardError.ReadToEnd().Trim()}");

    /// <summary>A new folder that only this user can enter.</summary>
    public string Folder { get; }

    public static void ClearAway(IEnumerable<int> children, string folder)
    {
        foreach (int child in children)
            ProcessTree.End(child);
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    /// <summary>Starts a child, whose own temporary files go to the private folder too.</summary>
    public Process Start(string[] command)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(closed, this);
            var child = Programs.Start(command, Folder);
            children.Add(child.Id);
            Tell();
            return child;
        }
    }

    /// <summary>For a child that has ended, whose id may soon be another process's.</summary>
    public void Forget(int child)
    {
        lock (gate)
        {
            children.Remove(child);
            Tell();
        }
    }

    /// <summary>Clears away here too, in case it was the second process that was killed.</summary>
    public void Dispose()
    {
        int[] running;
        lock (gate)
            (closed, running) = (true, [.. children]);
        ClearAway(running, Folder);
        lock (gate)
        {
            children.Clear();
            Tell();
            process.StandardInput.BaseStream.Dispose();
        }
        process.WaitForExit();
    }

    private void Tell()
    {
        try
        {
            process.StandardInput.WriteLine(string.Join(' ', children));
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            // The second process has gone, and has nothing more to learn.
        }
    }
}
