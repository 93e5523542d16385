using System.Runtime.InteropServices;

namespace ParallelLp.Cli.Display;

/// <summary>
/// Standard output or standard error, written with the system's own call. <see cref="Console"/> would first set up the
/// terminal and start a thread, which takes as long as a small solve. Once the reader of a pipe has gone, a write
/// throws <see cref="EndOfStreamException"/>.
/// </summary>
internal sealed partial class StandardStream(int descriptor) : SinkStream
{
    public const int Output = 1;
    public const int Error = 2;

    private const int Interrupted = 4;
    private const int BrokenPipe = 32;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static Stream Open(int descriptor)
    {
        if (OperatingSystem.IsWindows())
            return descriptor == Output ? Console.OpenStandardOutput() : Console.OpenStandardError();
        return new StandardStream(descriptor);
    }

    /// <summary>Whether a line on it can be drawn again in place.</summary>
    public static bool IsTerminal(int descriptor) =>
        !OperatingSystem.IsWindows() && IsATty(descriptor) == 1 && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = WriteBytes(descriptor, buffer, (nuint)buffer.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (written >= 0)
                buffer = buffer[(int)written..];
            else if (error == BrokenPipe)
                throw new EndOfStreamException();
            else if (error == WouldBlock)
                Thread.Sleep(1);
            else if (error != Interrupted)
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteBytes(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);
}
