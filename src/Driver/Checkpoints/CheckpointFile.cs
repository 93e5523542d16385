using System.IO.Hashing;
using ParallelLp.Core.Files;

namespace ParallelLp.Driver.Checkpoints;

/// <summary>
/// The envelope of a checkpoint: eight bytes that mark it, the format's version, the fingerprints of the model and of
/// the options, from format 3 the options themselves, the state, and last an XXH3 checksum of all before it.
/// </summary>
internal static class CheckpointFile
{
    public const int Version = 3;

    private const int HeaderBytes = 28;

    private static ReadOnlySpan<byte> Mark => "PLPCKPT\n"u8;

    /// <summary>The previous file stays whole until the new one is on the disk.</summary>
    public static void Write(string path, ulong model, SolverOptions options, Action<Archive> transfer) =>
        AtomicFile.Write(path, durable: true, write: stream =>
        {
            var archive = Archive.Saving(stream, Version);
            int version = Version;
            ulong mark = BitConverter.ToUInt64(Mark), optionsHash = Fingerprints.Of(options);
            double[]? settings = Array.ConvertAll(Fingerprints.Settings(options), setting => setting.Value);
            archive.Value(ref mark);
            archive.Value(ref version);
            archive.Value(ref model);
            archive.Value(ref optionsHash);
            archive.Optional(ref settings);
            transfer(archive);
            ulong checksum = archive.Checksum;
            archive.Value(ref checksum);
            archive.RequireSaved();
        });

    /// <summary>Checks the whole file, and returns it ready to read the state, with its format.</summary>
    public static (FileStream Stream, int Format) Open(string path, ulong model, SolverOptions options)
    {
        FileStream? stream = null;
        try
        {
            stream = OpenFile(path);
            if (Fault(stream, model, options, out int format) is { } fault)
                throw new SolverException(FaultKind.Input, fault, path);
            (var opened, stream) = (stream, null);
            return (opened, format);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            bool missing = fault is FileNotFoundException or DirectoryNotFoundException;
            string cause = missing ? "there is no such file"
                : Directory.Exists(path) ? "it is a folder"
                : fault.Message;
            throw new SolverException(FaultKind.Input, $"the checkpoint cannot be read: {cause}", path, inner: fault);
        }
        finally
        {
            stream?.Dispose();
        }
    }

    /// <summary>The options' fingerprint, unchecked, or null for <see cref="Open"/> to say why not.</summary>
    public static ulong? OptionsOf(string path)
    {
        try
        {
            using var file = OpenFile(path);
            Span<byte> header = stackalloc byte[HeaderBytes];
            return file.Read(header) == HeaderBytes ? BitConverter.ToUInt64(header[20..]) : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A checkpoint is read twice, which a pipe cannot be. Even opening one may wait for ever.</summary>
    private static FileStream OpenFile(string path) => FileKind.FullPath(path) is var full && FileKind.IsSpecial(full)
        ? throw new IOException("it is a pipe or a device, and must be a file")
        : new FileStream(full, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

    /// <summary>Why the file cannot be resumed, or null with the stream at the state.</summary>
    private static string? Fault(FileStream stream, ulong model, SolverOptions options, out int format)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        int read = stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        format = BitConverter.ToInt32(header[8..]);
        if (!header[..read].StartsWith(Mark))
            return "this is not a checkpoint";
        if (stream.Length < HeaderBytes + sizeof(ulong) || !ChecksumHolds(stream))
            return "the checkpoint is damaged: its checksum does not match";
        if (format is < 1 or > Version)
            return $"the checkpoint has format {format}, and this release reads formats 1 to {Version}";
        if (BitConverter.ToUInt64(header[12..]) != model)
            return "the checkpoint is from another model";
        stream.Position = HeaderBytes;
        double[]? saved = null;
        if (format >= 3)
            Archive.Restoring(stream, format).Optional(ref saved);
        if (BitConverter.ToUInt64(header[20..]) == Fingerprints.Of(options))
            return null;
        string differing = string.Join(", ", Fingerprints.Settings(options).Zip(saved ?? [])
            .Where(pair => pair.First.Value != pair.Second).Select(pair => pair.First.Name));
        return $"the checkpoint was made with other numerical options{(differing.Length > 0 ? ": " : "")}{differing}";
    }

    private static bool ChecksumHolds(FileStream stream)
    {
        var hash = new XxHash3();
        var buffer = new byte[1 << 16];
        stream.Position = 0;
        for (long left = stream.Length - sizeof(ulong); left > 0; left -= buffer.Length)
        {
            var piece = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            stream.ReadExactly(piece);
            hash.Append(piece);
        }
        stream.ReadExactly(buffer, 0, sizeof(ulong));
        return BitConverter.ToUInt64(buffer) == hash.GetCurrentHashAsUInt64();
    }
}
