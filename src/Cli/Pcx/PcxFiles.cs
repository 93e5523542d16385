namespace ParallelLp.Cli.Pcx;

/// <summary>The files of one PCx run, which all follow from the name on the command line.</summary>
internal sealed class PcxFiles(string name)
{
    private const string Suffix = ".mps";

    private readonly string stem = Without(Without(name, ".gz"), Suffix);

    /// <summary>It goes to the working directory, wherever the model is.</summary>
    public string Solution => $"{Path.GetFileName(stem)}.out";

    /// <summary>It goes to the working directory, wherever the model is.</summary>
    public string History => $"{Path.GetFileName(stem)}.log";

    public string? FindSpecs() =>
        Array.Find([$"{stem}.spc", $"{stem}.specs", "spc", "specs", "PCx.specs"], File.Exists);

    /// <summary>Looks in the working directory and then in the input directory, with and without the suffix.</summary>
    public string FindModel(string? inputDirectory)
    {
        string[] names = [name, name + Suffix, name + Suffix + ".gz"];
        string[] paths = inputDirectory is null
            ? names
            : [.. names, .. names.Select(file => Path.Combine(inputDirectory, file))];
        return Array.Find(paths, File.Exists)
            ?? throw new SolverException(FaultKind.Input, $"no model found; tried {string.Join(", ", paths)}", name);
    }

    private static string Without(string path, string suffix) =>
        path.EndsWith(suffix, StringComparison.OrdinalIgnoreCase) ? path[..^suffix.Length] : path;
}
