namespace ParallelLp.Ui.Files;

/// <summary>A file that the page knows by its number.</summary>
/// <param name="Id">The number.</param>
/// <param name="Name">What the user calls it. It may be any text, and is only ever shown.</param>
/// <param name="Path">Where it is, which no request has chosen.</param>
internal sealed record StoredFile(long Id, string Name, string Path)
{
    private readonly DateTime written = File.GetLastWriteTimeUtc(Path);

    public long Bytes { get; } = new FileInfo(Path).Length;

    /// <summary>Whether it has been written again since it was listed, as a user's own model may be.</summary>
    public bool HasChanged => File.Exists(Path) && File.GetLastWriteTimeUtc(Path) != written;

    public Stream Open() =>
        new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>A line from a child, with the user's name for this file in the place of its path.</summary>
    public string Rename(string line) => line.Replace(Path, Name, StringComparison.Ordinal);
}
