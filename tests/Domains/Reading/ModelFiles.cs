using System.Globalization;
using System.IO.Compression;
using System.Text;
using ParallelLp.Core.Formats;
using ParallelLp.Domains.Reading;

namespace ParallelLp.Tests.Reading;

/// <summary>A folder for model files, and all that reading one gives, as lines of text to compare.</summary>
internal sealed class ModelFiles : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("plp-chunks");

    public string Save(string name, string text)
    {
        string path = Path.Combine(folder.FullName, name);
        using var file = File.Create(path);
        using Stream stream = name.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(file, CompressionLevel.NoCompression)
            : file;
        stream.Write(Encoding.UTF8.GetBytes(text));
        return path;
    }

    public static List<string> Serially(string path, ReadOptions? options = null) =>
        Outcome(options, given => ModelReader.Read(path, given.WithoutChunks()))!;

    /// <summary>As the library reads it.</summary>
    public static List<string> OnThreads(string path, int threads, int chunkBytes, ReadOptions? options = null) =>
        Outcome(options, given => ModelReader.Read(path, given with { Threads = threads, ChunkBytes = chunkBytes }))!;

    /// <summary>Null if the file is left to the serial reader.</summary>
    public static List<string>? OnSeveralRanks(
        string path, int ranks, int threads, int chunkBytes, ReadOptions? options = null) =>
        OnRanks.Led(ranks, group => Outcome(options, given =>
        {
            using var spread = SpreadModel.TryRead(group, threads, path, given with { ChunkBytes = chunkBytes });
            var model = spread?.Gather(CancellationToken.None);
            Assert.Equivalent(model?.Header, spread?.Header, strict: true);
            return model;
        }));

    public void Dispose() => folder.Delete(recursive: true);

    private static List<string>? Outcome(ReadOptions? options, Func<ReadOptions, Model?> read)
    {
        List<string> outcome = [];
        try
        {
            if (read((options ?? new()) with { Warn = warning => outcome.Add($"{warning}") }) is { } model)
                return [.. outcome, .. Describe(model)];
            Assert.Empty(outcome);
            return null;
        }
        catch (SolverException error)
        {
            return [.. outcome, $"error at {error.Line}: {error.Cause}"];
        }
    }

    private static IEnumerable<string> Describe(Model model)
    {
        var (program, matrix, source) = (model.Written, model.Written.Matrix, model.Source);
        var exact = model.Lost?.Restore(program);
        return
        [
            Line(model.Name, $"{model.Sense}", source.ObjectiveName, source.RhsName, source.RangesName,
            source.BoundsName),
            Line([.. model.ColumnNames]), Line([.. model.RowNames]), Line(model.RelaxedIntegers), Line(model.Stages),
            Line(matrix.Start), Line(matrix.Index), Line(matrix.Value), Line([.. program.Cost, program.Constant]),
            Line(program.Lower), Line(program.Upper), Line(program.RowLower), Line(program.RowUpper),
            Line(source.RowTypes), Line(source.Rhs), Line(source.Ranges ?? []),
            Line([.. exact?.Rounded.RowLower ?? [], .. exact?.Rounded.RowUpper ?? [], .. exact?.Rounded.Cost ?? []]),
        ];
    }

    private static string Line<T>(params T[] items) =>
        string.Join(' ', items.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
}
