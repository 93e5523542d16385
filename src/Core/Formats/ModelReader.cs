using System.Text;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats.Ampl;
using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Formats.Lp;
using ParallelLp.Core.Formats.Matlab;
using ParallelLp.Core.Formats.Mps;
using ParallelLp.Core.Formats.Smps;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

internal enum TextFormat
{
    Mps,
    Lp,
}

/// <summary>
/// Opens a model file, picks the reader for its format, and turns every failure into a located error.
/// </summary>
internal static class ModelReader
{
    public const string StandardInput = "-";

    /// <summary>Files spend at least about this much text on an entry. A wrong guess only costs a copy.</summary>
    private const int BytesPerEntry = 24;

    public static Model Read(string path, ReadOptions options)
    {
        if (FileSuffix.Of(path) is (".nl", ""))
            return NlFile.Read(path, options).Model;
        if (SmpsFiles.Of(path) is { } files)
            return SmpsReader.Read(files, options).ToModel();
        using var stream = Open(path);
        var model = Read(stream, path == StandardInput ? "<stdin>" : path, options);
        if (SmpsFiles.IsCore(path) && model.Stages is [])
            options.Warn?.Invoke(new(path, 0, "there is no .tim or .sto file beside this core, so nothing is random"));
        return model;
    }

    public static Model Read(Stream stream, string file, ReadOptions options)
    {
        if (ChunkedFile.TryRead(stream, file, options) is { } model)
            return model;
        var context = new ReadContext(file, options);
        return HelperColumns.Remove(ReadAsWritten(stream, context)).WithRelaxedIntegers(context.Integers);
    }

    /// <summary>The core of a stochastic program keeps every column, and the types and sides of its rows.</summary>
    public static Model ReadCore(string path, ReadOptions options)
    {
        var context = new ReadContext(path, options);
        using var stream = Open(path);
        return ReadAsWritten(stream, context).WithRelaxedIntegers(context.Integers);
    }

    /// <summary>Whether the file needs no other, and is no pipe or device, and so can be opened again.</summary>
    public static bool IsOneRegularFile(string path) =>
        path != StandardInput && File.Exists(path) && !FileKind.IsSpecial(FileKind.FullPath(path))
        && FileSuffix.Of(path) is not (".nl", "") && !SmpsFiles.IsCore(path);

    /// <summary>The model's file, and those beside it that are read with it.</summary>
    public static string[] FilesOf(string path) => FileSuffix.Of(path) is (".nl", "")
        ? [path, Path.ChangeExtension(path, ".col"), Path.ChangeExtension(path, ".row")]
        : SmpsFiles.Of(path) is var (core, time, stoch) ? [path, core, time, stoch] : [path];

    /// <summary>The format of a text with these first bytes, if they leave no doubt.</summary>
    public static TextFormat? TextFormatOf(ReadOnlySpan<byte> head)
    {
        var text = head[(head.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0)..];
        text = text.TrimStart(" \t\r\n"u8);
        if (text.IsEmpty || head.Contains((byte)0))
            return null;
        var line = text.IndexOfAny("\r\n"u8) is >= 0 and int end ? text[..end] : text;
        return StartsMps(line) ? TextFormat.Mps : StartsLp(line, file: "") ? TextFormat.Lp : null;
    }

    /// <summary>Reports a fault of the stream at the line that the reader had reached.</summary>
    public static T Guarded<T>(ReadContext context, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (
            fault is InvalidDataException or IOException or UnauthorizedAccessException or DecoderFallbackException)
        {
            throw context.ErrorAt(context.Line, CauseOf(fault), fault);
        }
    }

    public static Model WithFiniteSums(Model model, ReadContext context) =>
        Require.FirstInfiniteColumn(model.Written) is >= 0 and int column
            ? throw context.ErrorAt(0, $"entries of column {Quoted.Of(model.ColumnNames[column])} sum to infinity")
            : model;

    public static Stream Open(string path)
    {
        try
        {
            return path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(
                    FileKind.FullPath(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SolverException(FaultKind.Input, WhyUnreadable(path, fault), path, inner: fault);
        }
    }

    /// <summary>The runtime's own words would call a folder a file to which access is denied.</summary>
    public static string WhyUnreadable(string path, Exception fault) =>
        Directory.Exists(path) ? "this is a folder, not a file" : CauseOf(fault);

    private static Model ReadAsWritten(Stream stream, ReadContext context) => Guarded(context, () =>
    {
        using var input = new ModelInput(stream, context.Options);
        try
        {
            return WithFiniteSums(ReadContent(input, context), context);
        }
        catch (SolverException)
        {
            input.LookForDamage();
            throw;
        }
    });

    private static Model ReadContent(ModelInput input, ReadContext context)
    {
        if (MatFile.Starts(input.Head))
            return MatReader.Read(input, context);
        if (StartsTar(input.Head))
            throw context.ErrorAt(0, "this is a tar archive; take the model out of it first");
        MatFile.RefuseOtherKinds(input.Head, context);
        return ReadText(input, context);
    }

    /// <summary>The signature follows a field of 100 bytes for a link's name, which zero bytes pad.</summary>
    private static bool StartsTar(ReadOnlySpan<byte> head) => head.Length > 256 && head[256..].StartsWith("\0ustar"u8);

    private static Model ReadText(ModelInput input, ReadContext context)
    {
        var lines = new LineReader(input, input.ExpectedBytes, context) { AllowsPartialLines = true };
        int expectedEntries = (int)Math.Clamp(input.ExpectedBytes / BytesPerEntry, 16, 1 << 22);
        if (!lines.MoveToText())
            throw context.ErrorAt(0, "the file is empty");
        OtherLanguages.Refuse(lines, context);
        var first = lines.Line.TrimStart(" \t"u8);
        bool isLp = StartsLp(first, context.File);
        string name = isLp ? LpReader.NameInComment(first) : "";
        lines.Repeat();
        lines.AllowsPartialLines = isLp;
        if (isLp)
            return new LpReader(lines, context, expectedEntries).Read(name);
        var mps = new MpsReader(lines, context, expectedEntries);
        var model = mps.Read();
        return mps.IsCore ? SmpsReader.ReadAfterCore(model, lines, context) : model;
    }

    private static bool StartsMps(ReadOnlySpan<byte> line) =>
        line[0] == '*' || MpsKeywords.Section(LpNames.At(line)) != MpsSection.None;

    /// <summary>The first line decides. If it fits neither format, the suffix says whose error to give.</summary>
    private static bool StartsLp(ReadOnlySpan<byte> line, string file)
    {
        if (StartsMps(line))
            return false;
        return line[0] == '\\' || FileSuffix.Of(file).Format == ".lp"
            || LpKeywords.At(line).Section is LpSection.Minimize or LpSection.Maximize or LpSection.Constraints;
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
