using ParallelLp.Core.Files;
using ParallelLp.Core.Formats;

namespace ParallelLp.Cli.Hosting;

/// <summary>Opening or reading a pipe may block for ever, and nothing can cancel that.</summary>
internal static class Pipes
{
    /// <summary>Reads a pipe on a thread of its own, which is left behind on cancellation.</summary>
    public static T Read<T>(string path, Func<T> read, CancellationToken ending)
    {
        bool isPipe = path == ModelReader.StandardInput || Path.Exists(path) && FileKind.IsSpecial(path);
        if (!isPipe)
            return read();
        var reading = Task.Factory.StartNew(read, ending, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return reading.WaitAsync(ending).GetAwaiter().GetResult();
    }
}
