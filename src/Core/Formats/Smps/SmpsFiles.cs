using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// The three files of a stochastic program. NAME.smps lists them, one a line and relative to itself. Any one of
/// NAME.cor, NAME.tim and NAME.sto finds the others beside it.
/// </summary>
internal sealed record SmpsFiles(string Core, string Time, string Stoch)
{
    public const string ListSuffix = ".smps";

    private static readonly string[] CoreSuffixes = [".cor", ".core"];
    private static readonly string[] TimeSuffixes = [".tim", ".time"];
    private static readonly string[] StochSuffixes = [".sto", ".stoch"];
    private static readonly string[] Compressions = ["", ".gz", ".bz2"];

    public static bool IsCore(string path) => Has(path, CoreSuffixes);

    /// <summary>Null if the path names another kind of model, or a core that stands alone.</summary>
    /// <exception cref="SolverException">One of the files is missing, or the list cannot be read.</exception>
    public static SmpsFiles? Of(string path)
    {
        if (FileSuffix.Of(path).Format == ListSuffix)
            return Listed(path);
        if (!Has(path, [.. CoreSuffixes, .. TimeSuffixes, .. StochSuffixes]) || !Path.Exists(path))
            return null;
        var (format, compression) = FileSuffix.Of(path);
        string stem = path[..^(format.Length + compression.Length)];
        string? Find(string[] suffixes) => suffixes.Contains(format) ? path : Beside(stem, suffixes);
        return (Find([.. CoreSuffixes, ".mps"]), Find(TimeSuffixes), Find(StochSuffixes)) switch
        {
            ({ } core, { } time, { } stoch) => new SmpsFiles(core, time, stoch),
            (not null, null, null) => null,
            (null, _, _) => throw Missing(path, stem + CoreSuffixes[0]),
            (_, null, _) => throw Missing(path, stem + TimeSuffixes[0]),
            _ => throw Missing(path, stem + StochSuffixes[0]),
        };
    }

    private static bool Has(string path, string[] suffixes) => suffixes.Contains(FileSuffix.Of(path).Format);

    private static string? Beside(string stem, string[] suffixes) => suffixes
        .SelectMany(suffix => new[] { suffix, suffix.ToUpperInvariant() })
        .SelectMany(suffix => Compressions.Select(compression => stem + suffix + compression))
        .FirstOrDefault(File.Exists);

    private static SmpsFiles Listed(string path)
    {
        // Their suffixes tell the files apart where they can, and else their order does.
        string[] listed =
        [
            .. TextFile.ReadLines(path).Select(line => line.Trim()).Where(line => line is not ("" or ['*' or '#', ..]))
                .Select(name => Path.Combine(Path.GetDirectoryName(path) ?? "", name)),
        ];
        if (listed.Length != 3)
        {
            throw new SolverException(FaultKind.Input,
                $"expected the names of a core, a time and a stoch file, but found {listed.Length} lines", path);
        }
        if (listed.Any(name => Has(name, TimeSuffixes)) && listed.Any(name => Has(name, StochSuffixes)))
            listed = [.. listed.OrderBy(name => Has(name, StochSuffixes) ? 2 : Has(name, TimeSuffixes) ? 1 : 0)];
        return listed.FirstOrDefault(name => !Path.Exists(name)) is { } absent
            ? throw new SolverException(
                FaultKind.Input, $"it lists {Quoted.Of(Path.GetFileName(absent))}, but there is no such file", path)
            : new SmpsFiles(listed[0], listed[1], listed[2]);
    }

    private static SolverException Missing(string path, string absent) => new(FaultKind.Input,
        $"a stochastic program also needs {Quoted.Of(Path.GetFileName(absent))} beside this file; " +
        $"if its files have other names, list them in a {ListSuffix} file", path);
}
