namespace ParallelLp.Ranks.Hosts;

/// <summary>How a process came to run, as Linux's /proc tells it. What cannot be read there counts as absent.</summary>
/// <param name="Folder">The process's folder in /proc.</param>
internal sealed record Lineage(string Folder)
{
    /// <summary>The fields of /proc/PID/stat, counted from the first after the name.</summary>
    private enum Field
    {
        Parent = 1,
        Group,
        Session,
        Terminal,
    }

    public static Lineage OfThisProcess { get; } = new("/proc/self");

    public string Name => Read("comm").TrimEnd('\n');

    public Lineage? Parent => Status(Field.Parent) is { } id and not "0" ? new($"/proc/{id}") : null;

    /// <summary>The file of its program, with all links resolved.</summary>
    public string? Executable => Link("exe");

    public string? WorkingFolder => Link("cwd");

    /// <summary>An interactive shell has a terminal, and gives each command a process group of its own.</summary>
    public bool IsFromInteractiveShell =>
        Status(Field.Terminal) is not (null or "0") && Status(Field.Group) != Status(Field.Session);

    /// <summary>Whether it has loaded a library whose file name starts so.</summary>
    public bool HasLoaded(string library) => Read("maps").Contains($"/{library}", StringComparison.Ordinal);

    /// <summary>Whether the variable had this value when it started.</summary>
    public bool StartedWith(string variable, string value) =>
        Read("environ").Split('\0').Contains($"{variable}={value}");

    /// <summary>What a file descriptor is open on: a path, or a name such as "socket:[5120]".</summary>
    public string? Target(int descriptor) => Link($"fd/{descriptor}");

    private string? Link(string name) => OrNull(() => new FileInfo($"{Folder}/{name}").LinkTarget);

    private string? Status(Field field)
    {
        // The name is in brackets, and may hold blanks and brackets itself.
        string line = Read("stat");
        return line[(line.LastIndexOf(')') + 1)..].TrimStart().Split(' ').ElementAtOrDefault((int)field);
    }

    private string Read(string file) => OrNull(() => File.ReadAllText($"{Folder}/{file}")) ?? "";

    private static string? OrNull(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
