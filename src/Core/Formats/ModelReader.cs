using System.Text;
using ParallelLp.Core.Formats.Mps;
using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats;

/// <summary>Opens a model file, picks the reader for its format, and turns every failure into a located error.</summary>
internal static class ModelReader
{
    public const string StandardInput = "-";

    /// <summary>Files spend at least about this much text on an entry. A wrong guess only costs a copy.</summary>
    private const int BytesPerEntry = 24;

    public static Model Read(string path, ReadOptions options)
    {
        using var stream = Open(path);
        return Read(stream, path == StandardInput ? "<stdin>" : path, options);
    }

    public static Model Read(Stream stream, string file, ReadOptions options)
    {
        var context = new ReadContext(file, options);
        try
        {
            using var input = new ModelInput(stream, options);
            var model = ReadText(input, context);
            RequireFiniteSums(model, context);
            return model;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or DecoderFallbackException)
        {
            throw context.ErrorAt(context.Line, CauseOf(fault), fault);
        }
    }

    public static Stream Open(string path)
    {
        try
        {
            return path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "this is a folder, not a file" : CauseOf(fault);
            throw new SolverException(FaultKind.Input, cause, path, inner: fault);
        }
    }

    private static Model ReadText(ModelInput input, ReadContext context)
    {
        var lines = new LineReader(input, input.ExpectedBytes, context);
        int expectedEntries = (int)Math.Clamp(input.ExpectedBytes / BytesPerEntry, 16, 1 << 22);
        if (!lines.MoveNext())
            throw context.Error("the file is empty");
        lines.Repeat();
        return new MpsReader(lines, context, expectedEntries).Read();
    }

    /// <summary>Each number was finite when it was read, but repeated entries are summed.</summary>
    private static void RequireFiniteSums(Model model, ReadContext context)
    {
        var program = model.Written;
        for (int column = 0; column < program.Columns; column++)
        {
            bool finite = double.IsFinite(program.Cost[column]);
            foreach (double entry in program.Matrix.Values(column))
                finite &= double.IsFinite(entry);
            if (!finite)
                throw context.ErrorAt(0, $"entries of column {Quoted.Of(model.ColumnNames[column])} sum to infinity");
        }
    }

    private static string CauseOf(Exception fault) => fault switch
    {
        InvalidDataException => fault.Message,
        DecoderFallbackException => "the file starts as UTF-16 or UTF-32, but does not go on so",
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
        UnauthorizedAccessException => "cannot be read: permission denied",
        _ => $"cannot be read: {fault.Message}",
    };
}
