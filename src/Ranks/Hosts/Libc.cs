using System.Runtime.InteropServices;

namespace ParallelLp.Ranks.Hosts;

/// <summary>The calls of Linux's C library that .NET does not offer.</summary>
internal static unsafe partial class Libc
{
    private const string Library = "libc";

    /// <summary>F_GETFD.</summary>
    public const int GetDescriptorFlags = 1;

    /// <summary>A <c>struct timespec</c>.</summary>
    public readonly record struct Duration(nint Seconds, nint Nanoseconds);

    /// <summary>Whether the last call failed with EINTR, and so is to be made again.</summary>
    public static bool WasInterrupted => Marshal.GetLastPInvokeError() == 4;

    [LibraryImport(Library, EntryPoint = "nanosleep")]
    public static partial int Sleep(in Duration duration, Duration* remaining);

    [LibraryImport(Library, EntryPoint = "sched_getaffinity")]
    public static partial int GetAffinity(int process, nint maskBytes, Span<ulong> mask);

    /// <summary>For RUSAGE_SELF, which is 0, it fills a <c>struct rusage</c> of 18 words.</summary>
    [LibraryImport(Library, EntryPoint = "getrusage")]
    public static partial int GetUsage(int who, Span<long> usage);

    [LibraryImport(Library, EntryPoint = "fcntl")]
    public static partial int Control(int descriptor, int command);

    [LibraryImport(Library, EntryPoint = "send")]
    public static partial nint Send(int socket, ReadOnlySpan<byte> data, nint bytes, int flags);

    [LibraryImport(Library, EntryPoint = "recv", SetLastError = true)]
    public static partial nint Receive(int socket, out byte data, nint bytes, int flags);

    /// <summary>Runs no exit handler, since one may wait for a thread that is stuck.</summary>
    [LibraryImport(Library, EntryPoint = "_exit")]
    public static partial void ExitAtOnce(int exitCode);

    /// <summary>Native libraries do not see what <see cref="Environment"/> sets.</summary>
    [LibraryImport(Library, EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetVariable(string name, string value, int overwrite);
}
