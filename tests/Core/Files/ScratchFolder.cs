namespace ParallelLp.Tests.Files;

/// <summary>A new folder that goes, with all that is in it, when the test ends.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("plp-").FullName;

    public IEnumerable<string> Names =>
        Directory.GetFileSystemEntries(Root).Select(path => Path.GetFileName(path)).Order();

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
