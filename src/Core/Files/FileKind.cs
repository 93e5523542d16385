using System.Runtime.InteropServices;

namespace ParallelLp.Core.Files;

/// <summary>Tells files from devices and pipes without opening them, which .NET cannot do.</summary>
internal static partial class FileKind
{
    // From statx(2), whose record is the same on every processor.
    private const int WorkingDirectory = -100;
    private const uint WantType = 1;
    private const int RecordBytes = 256, ModeOffset = 28;
    private const int TypeBits = 0xF000, RegularFile = 0x8000, Directory = 0x4000;

    /// <summary>Whether the path leads, through any links, to a device, a pipe or a socket.</summary>
    public static bool IsSpecial(string fullPath)
    {
        if (!OperatingSystem.IsLinux())
            return fullPath.StartsWith(OperatingSystem.IsWindows() ? @"\\.\" : "/dev/", StringComparison.Ordinal);
        Span<byte> record = stackalloc byte[RecordBytes];
        return Status(WorkingDirectory, fullPath, 0, WantType, record) == 0
            && (MemoryMarshal.Read<ushort>(record[ModeOffset..]) & TypeBits) is not (RegularFile or Directory);
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int directory, string path, int flags, uint wanted, Span<byte> record);
}
