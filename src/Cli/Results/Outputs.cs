using System.Diagnostics.CodeAnalysis;
using ParallelLp.Cli.Display;
using ParallelLp.Core.Files;

namespace ParallelLp.Cli.Results;

/// <summary>
/// Checks a command's output paths before its work starts: each must be writable, and none may replace the input or
/// another output.
/// </summary>
internal sealed class Outputs(Terminal terminal, string? input = null)
{
    private const string StandardStream = "-";

    private readonly List<string> paths = [];

    public bool Any => paths.Count > 0;

    /// <summary>Gives null for no path. The path "-" is standard output, which then holds nothing else.</summary>
    [return: NotNullIfNotNull(nameof(path))]
    public OutputFile? Reserve(string? path)
    {
        if (path is null)
            return null;
        bool isStandard = path is StandardStream or "/dev/stdout";
        if (!isStandard)
            Check(path);
        paths.Add(path);
        return new OutputFile(path, isStandard ? terminal.ClaimOutput() : null);
    }

    /// <summary>Only a new checkpoint may replace the one that is resumed, so call this last.</summary>
    public void ReserveCheckpoints(SolverOptions options)
    {
        if (options.CheckpointFile is StandardStream or "/dev/stdout")
            throw new SolverException(FaultKind.Usage, "a checkpoint needs a file, not standard output");
        if (options.ResumeFile is { } resumed && paths.Exists(path => Target(path) == Target(resumed)))
            throw new SolverException(FaultKind.Usage, "cannot be written: it is the checkpoint that is read", resumed);
        Reserve(options.CheckpointFile);
    }

    private void Check(string path)
    {
        bool isDevice = path.StartsWith("/dev/", StringComparison.Ordinal);
        if (input is not (null or StandardStream) && Target(input) == Target(path))
            throw new SolverException(FaultKind.Usage, "cannot be written: it is the model that is read", path);
        if (!isDevice && paths.Exists(other => Target(other) == Target(path)))
            throw new SolverException(FaultKind.Usage, "cannot be written: two options name it", path);
        AtomicFile.RequireWritable(path);
    }

    private static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is { } target ? Path.GetFullPath(target, file.DirectoryName!) : file.FullName;
    }
}
