using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ParallelLp.Core.Files;

/// <summary>
/// Writes a new file without filling the page cache with it. Every few megabytes it asks Linux to start writing them to
/// the disk, and to drop those that have got there. It never waits for that. If the disk keeps up, the same few pages
/// serve again and again, where fresh ones would count against a batch job's memory, and in a virtual machine cost
/// more than the formatting of the text. A small file is not affected.
/// </summary>
internal sealed partial class WriteBehindStream(FileStream file) : Stream
{
    private const int BytesBetweenAdvice = 4 << 20;

    /// <summary>POSIX_FADV_DONTNEED.</summary>
    private const int NotNeeded = 4;

    private long unadvised;

    public override bool CanRead => false;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => true;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        file.Write(buffer);
        if ((unadvised += buffer.Length) < BytesBetweenAdvice)
            return;
        unadvised = 0;
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
            _ = Advise(file.SafeFileHandle, offset: 0, length: file.Position, NotNeeded);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override void Flush() => file.Flush();

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void SetLength(long value) => file.SetLength(value);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "posix_fadvise")]
    private static partial int Advise(SafeFileHandle file, long offset, long length, int advice);
}
