namespace ParallelLp.Core.Files;

/// <summary>Writes a file whole or not at all: into a neighbour first, which then takes the file's name.</summary>
internal static class AtomicFile
{
    /// <summary>With <paramref name="durable"/>, the bytes reach the disk before the old file is replaced.</summary>
    public static void Write(string path, Action<Stream> write, bool durable = false)
    {
        string draft = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(durable);
            }
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SolverException(FaultKind.Usage, $"cannot be written: {fault.Message}", path, inner: fault);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>Fails now if <see cref="Write"/> could not create the file later.</summary>
    public static void RequireWritable(string path)
    {
        if (Directory.Exists(path))
            throw new SolverException(FaultKind.Usage, "cannot be written: it is a folder", path);
        try
        {
            File.Create($"{path}.{Environment.ProcessId}.tmp", 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SolverException(FaultKind.Usage, $"cannot be written: {fault.Message}", path, inner: fault);
        }
    }
}
