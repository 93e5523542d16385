using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Reads a stochastic program in SMPS, and gives its deterministic equivalent.</summary>
internal static class SmpsReader
{
    /// <summary>Reads the files, and expands nothing yet.</summary>
    /// <param name="files">Where they are.</param>
    /// <param name="options">How to read them.</param>
    /// <param name="ranks">As <see cref="Expansion"/> takes it.</param>
    public static Expansion Read(SmpsFiles files, ReadOptions options, int? ranks = null)
    {
        var core = ModelReader.ReadCore(files.Core, options);
        var periods = ReadFile(files.Time, lines => new TimeReader(lines, core).Read());
        return ReadFile(files.Stoch, lines => ReadStoch(lines, core, periods, ranks));

        T ReadFile<T>(string path, Func<SmpsLines, T> read) =>
            TextFile.Read(path, options, (lines, context) => read(new SmpsLines(lines, core, context)));
    }

    /// <summary>Reads a time file and a stoch file that follow their core in the same text.</summary>
    public static Model ReadAfterCore(Model core, LineReader rest, ReadContext context)
    {
        core = core.WithRelaxedIntegers(context.Integers);
        context.Integers.Clear();
        var lines = new SmpsLines(rest, core, context);
        return ReadStoch(lines, core, new TimeReader(lines, core).Read(), ranks: null).ToModel();
    }

    private static Expansion ReadStoch(SmpsLines stoch, Model core, Periods periods, int? ranks) =>
        new(new StochReader(stoch, core, periods).Read(), stoch.Context, ranks);
}
