using System.Runtime.InteropServices;

namespace ParallelLp.Core.Files;

/// <summary>Tells files from devices, pipes and each other without opening them, which .NET cannot do.</summary>
internal static partial class FileKind
{
    // From statx(2), whose record is the same on every processor.
    private const int WorkingDirectory = -100;
    private const uint WantType = 1, WantInode = 0x100;
    private const int RecordBytes = 256, ModeOffset = 28, InodeOffset = 32, DeviceOffset = 136;
    private const int TypeBits = 0xF000, RegularFile = 0x8000, Directory = 0x4000;

    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

    /// <summary>
    /// The absolute path as the system reads it. .NET would cancel ".." against the name before it, though after a link
    /// it leads out of the folder that the link points to.
    /// </summary>
    public static string FullPath(string path)
    {
        int last = path.LastIndexOf("/../", StringComparison.Ordinal);
        return Path.GetFullPath(last < 0 ? path : Path.Join(RealFolder(path[..(last + 3)]), path[(last + 4)..]));
    }

    /// <summary>Whether the path leads, through any links, to a device, a pipe or a socket.</summary>
    public static bool IsSpecial(string fullPath)
    {
        if (!OperatingSystem.IsLinux())
            return fullPath.StartsWith(OperatingSystem.IsWindows() ? @"\\.\" : "/dev/", StringComparison.Ordinal);
        Span<byte> record = stackalloc byte[RecordBytes];
        return Status(WorkingDirectory, fullPath, 0, WantType, record) == 0
            && (MemoryMarshal.Read<ushort>(record[ModeOffset..]) & TypeBits) is not (RegularFile or Directory);
    }

    /// <summary>
    /// A text that is equal for two paths just when they lead to one file, whatever links and mounts lie on the way.
    /// A file that does not exist yet is known by its folder and its name.
    /// </summary>
    public static string Identity(string fullPath)
    {
        Span<byte> record = stackalloc byte[RecordBytes];
        if (OperatingSystem.IsLinux() && Status(WorkingDirectory, fullPath, 0, WantInode, record) == 0)
            return Convert.ToHexString([.. record.Slice(DeviceOffset, 8), .. record.Slice(InodeOffset, 8)]);
        string target = FinalTarget(fullPath);
        return Path.GetDirectoryName(target) is { } folder ? $"{Identity(folder)}/{Path.GetFileName(target)}" : target;
    }

    /// <summary>The path at the end of any links. A link's ".." leads out of the folder where it really lies.</summary>
    public static string FinalTarget(string fullPath)
    {
        var file = new FileInfo(fullPath);
        for (int links = 0; file.LinkTarget is { } target; links++)
        {
            if (links == MostLinks)
                throw new IOException("it leads through too many links");
            string next = Path.Combine(file.DirectoryName!, target);
            file = new FileInfo(Path.Join(RealFolder(Path.GetDirectoryName(next) ?? next), Path.GetFileName(next)));
        }
        return file.FullName;
    }

    private static string RealFolder(string folder) =>
        OperatingSystem.IsLinux() && RealPath(folder, 0) is { } real ? real : folder;

    /// <summary>The marshaller frees the result.</summary>
    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial string? RealPath(string path, nint room);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int directory, string path, int flags, uint wanted, Span<byte> record);
}
