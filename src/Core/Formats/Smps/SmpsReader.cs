using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Reads a stochastic program in SMPS, and gives its deterministic equivalent.</summary>
internal static class SmpsReader
{
    public static Model Read(SmpsFiles files, ReadOptions options)
    {
        var (core, integers) = ModelReader.ReadCore(files.Core, options);
        var periods = ReadFile(files.Time, lines => new TimeReader(lines, core).Read());
        return ReadFile(files.Stoch, lines => Expand(lines, core, periods, integers));

        T ReadFile<T>(string path, Func<SmpsLines, T> read) =>
            TextFile.Read(path, options, (lines, context) => read(new SmpsLines(lines, core, context)));
    }

    /// <summary>Reads a time file and a stoch file that follow their core in the same text.</summary>
    public static Model ReadAfterCore(Model core, LineReader rest, ReadContext context)
    {
        var lines = new SmpsLines(rest, core, context);
        var model = Expand(lines, core, new TimeReader(lines, core).Read(), context.Integers);
        context.Integers.Clear();
        return model;
    }

    private static Model Expand(SmpsLines stoch, Model core, Periods periods, IEnumerable<int> integers) =>
        new Expansion(new StochReader(stoch, core, periods).Read(), stoch.Context).ToModel(integers);
}
