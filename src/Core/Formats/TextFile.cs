using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

/// <summary>A file that goes with a model, such as a list of names. It may be in any encoding of a model.</summary>
internal static class TextFile
{
    /// <exception cref="SolverException">The file cannot be read, or is not text.</exception>
    public static T Read<T>(string path, ReadOptions options, Func<LineReader, ReadContext, T> read)
    {
        var context = new ReadContext(path, options);
        using var stream = ModelReader.Open(path);
        return ModelReader.Guarded(context, () =>
        {
            using var input = new ModelInput(stream, options);
            return read(new LineReader(input, input.ExpectedBytes, context), context);
        });
    }

    public static List<string> ReadLines(string path) => Read(path, new ReadOptions(), (lines, _) =>
    {
        List<string> text = [];
        while (lines.MoveNext())
            text.Add(FileText.Decode(lines.Line));
        return text;
    });
}
