using System.Diagnostics.CodeAnalysis;
using ParallelLp.Cli.Display;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats;

namespace ParallelLp.Cli.Results;

/// <summary>
/// Checks a command's output paths before its work starts: each must be writable, and none may replace an input or
/// another output. Files are compared by identity, since links and redirections give one file many names.
/// </summary>
internal sealed class Outputs
{
    private const string StandardStream = "-", StandardOutput = "/dev/stdout";

    private readonly Terminal terminal;
    private readonly List<(string Identity, string Role)> inputs = [];
    private readonly HashSet<string> outputs = [];

    public Outputs(Terminal terminal, string? model = null)
    {
        this.terminal = terminal;
        foreach (string file in model is null ? [] : ModelReader.FilesOf(model))
            Protect(file, "model");
    }

    public bool Any { get; private set; }

    /// <summary>Notes a file that is read, such as a "basis". Only an output in the same role may replace it.</summary>
    public void Protect(string? path, string role)
    {
        if (path is not null && IdentityOf(path == StandardStream ? "/dev/stdin" : path) is { } identity)
            inputs.Add((identity, role));
    }

    /// <summary>Gives null for no path. The path "-" is standard output, which then holds nothing else.</summary>
    [return: NotNullIfNotNull(nameof(path))]
    public OutputFile? Reserve(string? path, string? role = null)
    {
        if (path is null)
            return null;
        bool isStandard = path is StandardStream or StandardOutput;
        var stream = isStandard ? terminal.ClaimOutput() : null;
        if (IdentityOf(isStandard ? StandardOutput : path) is { } identity)
        {
            if (inputs.Find(input => input.Identity == identity && input.Role != role).Role is { } other)
                throw new SolverException(FaultKind.Usage, $"cannot be written: it is the {other} that is read", path);
            if (!outputs.Add(identity))
                throw new SolverException(FaultKind.Usage, "cannot be written: two options name it", path);
        }
        if (!isStandard)
            AtomicFile.RequireWritable(path);
        Any = true;
        return new OutputFile(path, stream);
    }

    public void ReserveCheckpoint(string? path)
    {
        if (path is StandardStream or StandardOutput)
            throw new SolverException(FaultKind.Usage, "a checkpoint needs a file, not standard output");
        Reserve(path, "checkpoint");
    }

    /// <summary>Null for a device, which holds nothing to lose, and for a path that will fail in use.</summary>
    private static string? IdentityOf(string path)
    {
        try
        {
            string fullPath = FileKind.FullPath(path);
            bool isDevice = fullPath.StartsWith("/dev/", StringComparison.Ordinal) && FileKind.IsSpecial(fullPath);
            return isDevice ? null : FileKind.Identity(fullPath);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
