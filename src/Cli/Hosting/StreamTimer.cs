using System.Diagnostics;
using ParallelLp.Core.Formats;

namespace ParallelLp.Cli.Hosting;

/// <summary>
/// Times the part of reading that no further rank shortens: taking in a file's text, and inflating it.
/// </summary>
internal static class StreamTimer
{
    private const int SampleBytes = 32 << 20;

    /// <summary>It takes in the start of a file that has just been read, and scales that time to the whole.</summary>
    public static double Seconds(string path)
    {
        if (!ModelReader.IsOneRegularFile(path))
            return 0;
        var options = new ReadOptions { Threads = 1 };
        using var file = ModelReader.Open(path);
        long began = Stopwatch.GetTimestamp();
        ModelReader.Guarded(new ReadContext(path, options), () =>
        {
            using var text = new ModelInput(file, options);
            var (scrap, taken) = (new byte[1 << 16], 0);
            while (taken < SampleBytes && text.Read(scrap) is > 0 and int count)
                taken += count;
            return taken;
        });
        return Stopwatch.GetElapsedTime(began).TotalSeconds * file.Length / Math.Max(1, file.Position);
    }
}
