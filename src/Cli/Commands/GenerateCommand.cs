using System.Globalization;
using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Results;
using ParallelLp.Core.Formats;
using ParallelLp.Core.Formats.Smps;
using ParallelLp.Core.Generators;
using ParallelLp.Options;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp generate</c>: writes a seeded test problem of any size.</summary>
internal sealed class GenerateCommand : ICommand
{
    private const ulong DefaultSeed = 1;

    private readonly Option<int> size = new("--size", "N", "How large", word => Words.Integer(word, 1));
    private readonly Option<ulong> seed = new("--seed", "S", "For the data (default 1)", Seed);

    private readonly Option<string> output = new(
        "--output",
        "FILE",
        "An .mps or .lp file, perhaps with .gz or .bz2, or a stochastic .smps; - is MPS on standard output",
        Words.FileName)
    {
        Alias = "-o",
    };

    public Syntax Syntax => new("plp generate", ["FAMILY"], "Writes a test problem of any size")
    {
        Details = "The same family, size and seed always give the same file.",
        Choices = [.. ProblemGenerator.Families.Select(Describe)],
        Groups = [new("Options", size, seed, output)],
        Examples = ["plp generate qap --size 12 -o qap.mps.gz", "plp generate grid --size 20 -o - | plp -"],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        string family = Family(arguments.Operands[0]);
        var (length, start) = (arguments.Require(size), arguments.Get(seed, DefaultSeed));
        if (FileSuffix.Of(arguments.Require(output)) is (SmpsFiles.ListSuffix, ""))
            return WriteSmps(arguments.Require(output), ProblemGenerator.Parts(family, length, start), run);
        var file = new ModelFile(new Outputs(run.Terminal).Reserve(arguments.Require(output)), run);
        run.Begin(quiet: false, writesFiles: true);
        if (file.IsMps)
            file.Write(stream => ProblemGenerator.Write(family, length, start, stream));
        else
            file.Write(run.Perform("generating", () => ProblemGenerator.Create(family, length, start)));
        return ExitCode.Finished;
    }

    /// <summary>Writes the three files, and last the one that lists them.</summary>
    private static int WriteSmps(string path, (string Suffix, Action<Stream> Write)[] parts, Invocation run)
    {
        if (parts.Length == 1)
            throw new SolverException(FaultKind.Usage, "only the family 'stochastic' can be written in SMPS", path);
        var outputs = new Outputs(run.Terminal);
        var list = outputs.Reserve(path);
        var files = Array.ConvertAll(parts, part => outputs.Reserve(Path.ChangeExtension(path, part.Suffix)));
        run.Begin(quiet: false, writesFiles: true);
        using var shown = run.Show("writing");
        foreach (var (file, part) in files.Zip(parts))
        {
            run.Stopping.ThrowIfCancellationRequested();
            file.Write(part.Write);
        }
        list.WriteText(text => Array.ForEach(files, file => text.WriteLine(Path.GetFileName(file.Path))));
        return ExitCode.Finished;
    }

    private static (string, string) Describe(ProblemFamily family) =>
        (family.Name, $"{family.Description}; N {family.SizeMeaning}");

    private static string Family(string word)
    {
        string[] names = [.. ProblemGenerator.Families.Select(family => family.Name)];
        return Words.Read("FAMILY", word, typed => names[Words.Choice(typed, names)]);
    }

    private static ulong Seed(string word) =>
        ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out ulong value)
            ? value
            : throw new FormatException("it must be a whole number of 0 or more");
}
