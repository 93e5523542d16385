using System.Runtime.InteropServices;

namespace ParallelLp.Core.Files;

/// <summary>
/// Writes a file whole or not at all: into a draft beside it, which then takes its name and its permissions.
/// A link is followed and kept. A device, a pipe or an open descriptor cannot be replaced, and is written in place.
/// </summary>
internal static class AtomicFile
{
    private const int BufferBytes = 1 << 16;

    /// <summary>With <paramref name="durable"/>, the bytes reach the disk before the old file is replaced.</summary>
    public static void Write(string path, Action<Stream> write, bool durable = false) => Guarded(path, fullPath =>
    {
        if (IsWrittenInPlace(fullPath))
        {
            using var stream = new BufferedStream(OpenInPlace(fullPath), BufferBytes);
            write(stream);
        }
        else
        {
            Replace(Target(fullPath), write, durable);
        }
    });

    /// <summary>Fails now if <see cref="Write"/> could not create the file later.</summary>
    public static void RequireWritable(string path) => Guarded(path, fullPath =>
    {
        // Opening a pipe just to try it would tell its reader that the data has ended.
        if (!IsWrittenInPlace(fullPath))
            File.Create(DraftBeside(Target(fullPath)), 0, FileOptions.DeleteOnClose).Dispose();
    });

    private static void Guarded(string path, Action<string> action)
    {
        if (path.Length == 0 || path.Contains('\0'))
            throw new SolverException(FaultKind.Usage, "the name of a file to write is empty or not valid");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new SolverException(FaultKind.Usage, "cannot be written: it is a folder", path);
        try
        {
            action(FileKind.FullPath(path));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || IsTooLarge(fault))
        {
            throw new SolverException(FaultKind.Usage, $"cannot be written: {CauseOf(fault)}", path, inner: fault);
        }
    }

    private static bool IsWrittenInPlace(string fullPath) =>
        fullPath is "/dev/stdout" or "/dev/stderr"
        || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || fullPath.StartsWith("/proc/", StringComparison.Ordinal)
        || FileKind.IsSpecial(fullPath);

    /// <summary>Opening a redirected standard stream again would write over what the process prints there.</summary>
    private static Stream OpenInPlace(string fullPath) => fullPath switch
    {
        "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1" => Console.OpenStandardOutput(),
        "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2" => Console.OpenStandardError(),
        _ => new FileStream(fullPath, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0),
    };

    /// <summary>The file at the end of any links. If it exists, the user must be allowed to write it.</summary>
    private static string Target(string fullPath)
    {
        string target = FileKind.FinalTarget(fullPath);
        if (File.Exists(target))
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        return target;
    }

    private static string DraftBeside(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".plp-{Random.Shared.NextInt64():x}.tmp");

    private static void Replace(string target, Action<Stream> write, bool durable)
    {
        string draft = DraftBeside(target);
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
                write(new WriteBehindStream(file));
                file.Flush(durable);
            }
            File.Move(draft, target, overwrite: true);
        }
        catch
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw;
        }
    }

    /// <summary>This is how the runtime reports a write beyond <c>ulimit -f</c>.</summary>
    private static bool IsTooLarge(Exception fault) => fault is ArgumentOutOfRangeException { ParamName: "value" };

    /// <summary>The runtime's own messages would name the draft.</summary>
    private static string CauseOf(Exception fault) => fault switch
    {
        DirectoryNotFoundException or FileNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission denied",
        ArgumentOutOfRangeException => "it is larger than ulimit -f or the file system allows",
        PathTooLongException => "the name is too long",
        { HResult: > 0 and int errorNumber } => Marshal.GetPInvokeErrorMessage(errorNumber).ToLowerInvariant(),
        _ => fault.Message,
    };
}
